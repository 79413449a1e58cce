package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.ANN;
import static dev.pare.spring.mvc.Models.ORDER;
import static dev.pare.spring.mvc.Models.SECRET;
import static dev.pare.spring.mvc.Models.SHAPED;
import static dev.pare.spring.mvc.Models.assertFailed;
import static dev.pare.spring.mvc.Models.dropped;
import static dev.pare.spring.mvc.Models.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.ExportProfile;
import dev.pare.spring.TestApp;
import dev.pare.spring.mvc.Models.Account;
import dev.pare.spring.mvc.Models.Note;
import dev.pare.spring.mvc.Models.Order;
import dev.pare.spring.mvc.Models.User;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Error bodies are shaped by the handler that threw, and a write that fails never passes for a whole one. */
class FailuresTest {

    private static TestApp app;

    static class Conflict extends RuntimeException {}

    static class Complaint extends RuntimeException {}

    static class Problem extends RuntimeException {}

    static class Local extends RuntimeException {}

    record Report(String message, User user, String trace) {}

    record Late(List<Order> before, String failure) {
        @Override
        public String failure() {
            throw new IllegalStateException(failure);
        }
    }

    static ProblemDetail problem() {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "taken");
        problem.setProperty("user", ANN);
        return problem;
    }

    @RestController
    static class Orders {
        @GetMapping("/throw/{what}")
        @ExportProfile(include = "user", exclude = "user.password")
        Order fail(@PathVariable String what) {
            throw switch (what) {
                case "conflict" -> new Conflict();
                case "complaint" -> new Complaint();
                case "problem" -> new Problem();
                case "local" -> new Local();
                case "response" -> new ErrorResponseException(HttpStatus.CONFLICT, problem(), null);
                default -> new IllegalStateException("unhandled");
            };
        }

        @GetMapping("/later")
        @ExportProfile(include = "user", exclude = "user.password")
        Callable<Order> later() {
            return () -> fail("conflict");
        }

        @GetMapping("/returned")
        @ExportProfile(exclude = "user.password")
        ResponseEntity<Order> returned() {
            return ResponseEntity.status(409).body(ORDER);
        }

        @GetMapping("/returned-problem")
        @ExportProfile(include = "id", exclude = "user.password")
        Object returnedProblem() {
            return problem();
        }

        @GetMapping("/half")
        @ExportProfile(exclude = "before.user.password")
        Late half(@RequestParam int after, @RequestParam(defaultValue = "broken") String message) {
            return new Late(Collections.nCopies(after, ORDER), message);
        }

        @GetMapping("/condition")
        @ExportProfile(when = "returnObject.user.name.substring(99) == ''")
        @ExportProfile(exclude = "user.password")
        Order condition() {
            return ORDER;
        }

        @ExceptionHandler
        ResponseEntity<Report> local(Local e) {
            return ResponseEntity.badRequest().body(new Report("local", ANN, "t"));
        }
    }

    @RestControllerAdvice
    static class Handlers {
        @ExceptionHandler
        @ResponseStatus(HttpStatus.CONFLICT)
        Order conflict(Conflict e) {
            return ORDER;
        }

        @ExceptionHandler
        @ExportProfile(exclude = "trace")
        Report complaint(Complaint e) {
            return new Report("no", ANN, "t");
        }

        @ExceptionHandler
        ProblemDetail problem(Problem e) {
            return FailuresTest.problem();
        }

        @ExceptionHandler
        ErrorResponse response(ErrorResponseException e) {
            return e;
        }

        @ExceptionHandler
        @ResponseStatus(HttpStatus.FORBIDDEN)
        Account denied(SecurityException e) {
            return new Account("ann", SECRET);
        }

        /** Would turn a half-sent body into a whole-looking response. */
        @ExceptionHandler
        @ResponseStatus(HttpStatus.INTERNAL_SERVER_ERROR)
        Note unwritable(HttpMessageNotWritableException e) {
            return new Note("sorry");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Filters {
        @Bean
        FilterRegistrationBean<Filter> delegating(
                @Qualifier("handlerExceptionResolver") HandlerExceptionResolver resolver) {
            FilterRegistrationBean<Filter> registration =
                    new FilterRegistrationBean<>((request, response, chain) -> resolver.resolveException(
                            (HttpServletRequest) request,
                            (HttpServletResponse) response,
                            null,
                            new SecurityException()));
            registration.addUrlPatterns("/filtered");
            registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return registration;
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("""
                logging.level.org.apache.catalina: "off"
                """, Orders.class, Handlers.class, Filters.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/throw/conflict", "/later"})
    void anErrorBodyOfTheResourcesTypeHasAllTheHandlersRules(String path) {
        HttpResponse<String> response = app.get(path + "?exclude=user");
        assertThat(response.statusCode()).isEqualTo(409);
        assertThat(text(response)).isEqualTo("{'user':{'name':'Ann'}}");
    }

    @Test
    void anotherErrorBodyHasItsExcludesAndTheExceptionHandlersOwn() {
        assertThat(app.body("/throw/complaint?fields=user")).isEqualTo("{'message':'no','user':{'name':'Ann'}}");
        assertThat(text(app.get("/throw/local"))).isEqualTo("{'message':'local','user':{'name':'Ann'},'trace':'t'}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/throw/problem", "/throw/response", "/returned-problem"})
    void aProblemDetailKeepsItsMembersAndHidesWhatIsExcluded(String path) {
        HttpResponse<String> response = app.get(path + "?exclude=detail");
        assertThat(response.statusCode()).isEqualTo(409);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(text(response))
                .contains("'detail':'taken'", "'user':{'name':'Ann'}")
                .doesNotContain(SECRET);
        assertThat(app.get(path, "Accept", "application/problem+xml").body())
                .contains("taken", "Ann")
                .doesNotContain(SECRET);
    }

    @Test
    void aReturnedConflictHasTheServersLayersAndNotTheClients() {
        HttpResponse<String> response = app.get("/returned?fields=id");
        assertThat(response.statusCode()).isEqualTo(409);
        assertThat(text(response)).isEqualTo(SHAPED);
    }

    @Test
    void anExceptionThatAFilterHandsToSpringMvcIsShaped() {
        assertThat(text(app.get("/filtered"))).isEqualTo("{'login':'ann'}");
    }

    @Test
    void theErrorPageIgnoresTheHandlersIncludesAndTheClient() {
        assertThat(text(app.get("/throw/other?fields=user&exclude=status")))
                .contains("'status':500", "'path':'/throw/other'");
        assertThat(text(app.get("/missing?fields=("))).contains("'status':404");
        assertThat(text(app.get("/error?fields=("))).contains("'status':999");
    }

    @Test
    void aFailureBeforeAnythingIsSentLeavesOnlyTheErrorBody() {
        for (int after : new int[] {0, 3, 260}) {
            HttpResponse<String> response = app.get("/half?after=" + after);
            assertFailed(response);
            assertThat(text(response)).isEqualTo("{'text':'sorry'}");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"broken", "Broken+pipe", "Connection+reset+by+peer"})
    void aFailureAfterTheStartWasSentDropsTheConnection(String message) {
        assertThat(dropped(app, "/half?after=5000&message=" + message)).doesNotContain("sorry", "status", "]");
        assertThat(dropped(app, "/half?after=5000&message=" + message, "Accept", "application/xml"))
                .doesNotContain("sorry", "</Late>");
    }

    @Test
    void aGetterThatWouldThrowIsNotCalledWhenPruned() {
        assertThat(app.body("/half?after=1&exclude=failure")).isEqualTo("{'before':[" + SHAPED + "]}");
    }

    @Test
    void aConditionThatThrowsFailsTheResponse() {
        assertFailed(app.get("/condition"));
    }
}

package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.ORDER;
import static dev.pare.spring.mvc.Models.SECRET;
import static dev.pare.spring.mvc.Models.SHAPED;
import static dev.pare.spring.mvc.Models.WHOLE;
import static dev.pare.spring.mvc.Models.assertFailed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonView;
import dev.pare.ExportProfile;
import dev.pare.spring.TestApp;
import dev.pare.spring.mvc.Models.Account;
import dev.pare.spring.mvc.Models.Note;
import dev.pare.spring.mvc.Models.Order;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.servlet.view.AbstractView;
import org.springframework.web.servlet.view.json.JacksonJsonView;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;

/** Other advices, Jackson's own views and filters, Spring's views, and the application's own use of its mapper. */
class AdvicesTest {

    private static TestApp app;

    interface Public {}

    record Viewed(
            @JsonView(Public.class) String name,
            @JsonView(Public.class) String password,
            @JsonView(Object[].class) String internal) {}

    @JsonFilter("theirs")
    record Filtered(String name, String password, String internal) {}

    record Wrapper(String status, Object data) {}

    /** Does to the body what the request's header of its name says. */
    abstract static class Meddler implements ResponseBodyAdvice<Object> {
        @Override
        public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public Object beforeBodyWrite(
                Object body,
                MethodParameter returnType,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            String asked = returnType.getContainingClass() == Orders.class
                    ? request.getHeaders().getFirst(getClass().getSimpleName())
                    : null;
            return switch (String.valueOf(asked)) {
                case "wrap" -> new Wrapper("ok", body);
                case "map" -> Collections.singletonMap("data", body);
                case "copy" -> new Wrapper("ok", JsonMapper.shared().convertValue(body, Map.class));
                case "tree" -> JsonMapper.shared().valueToTree(body);
                case "text" -> JsonMapper.shared().writeValueAsString(body);
                default -> body;
            };
        }

        @Override
        public Map<String, Object> determineWriteHints(
                Object body,
                MethodParameter returnType,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter) {
            return returnType.getParameterType() != Filtered.class
                    ? null
                    : Map.of(
                            FilterProvider.class.getName(),
                            new SimpleFilterProvider()
                                    .addFilter("theirs", SimpleBeanPropertyFilter.serializeAllExcept("internal")));
        }
    }

    /** Of the same order as Pare's and declared earlier, so it runs first. */
    @ControllerAdvice
    @org.springframework.core.annotation.Order(Ordered.HIGHEST_PRECEDENCE)
    static class Before extends Meddler {}

    @ControllerAdvice
    static class After extends Meddler {}

    @RestController
    static class Orders {
        @Autowired
        JsonMapper mapper;

        @Autowired
        RequestMappingHandlerAdapter adapter;

        final Map<String, String> cache = new ConcurrentHashMap<>();

        @GetMapping("/order")
        @ExportProfile(exclude = "user.password")
        Order order() {
            return ORDER;
        }

        @GetMapping("/orders")
        @ExportProfile(include = "id, user.name")
        List<Order> orders() {
            return List.of(ORDER);
        }

        @GetMapping("/null")
        @ExportProfile(include = "id")
        Order none() {
            return null;
        }

        @GetMapping("/account")
        Account account() {
            return new Account("ann", SECRET);
        }

        @GetMapping("/viewed")
        @JsonView(Public.class)
        @ExportProfile(exclude = "password")
        Viewed viewed() {
            return new Viewed("Ann", SECRET, "x");
        }

        @GetMapping("/filtered")
        @ExportProfile(exclude = "password")
        Filtered filtered() {
            return new Filtered("Ann", SECRET, "x");
        }

        @PostMapping("/echo")
        String echo(@RequestBody String body) {
            return body;
        }

        @PostMapping("/read")
        String read(@RequestBody Account account) {
            return account.pin();
        }

        @GetMapping("/calling")
        @ExportProfile(exclude = "user.password")
        Order calling(HttpServletRequest request) {
            cache.put("mapper", mapper.writeValueAsString(List.of(ORDER, account())));
            @SuppressWarnings("removal")
            RestClient client = RestClient.builder()
                    .messageConverters(adapter.getMessageConverters())
                    .build();
            cache.put(
                    "client",
                    client.post()
                            .uri("http://127.0.0.1:" + request.getLocalPort() + "/echo")
                            .contentType(MediaType.APPLICATION_JSON)
                            .body(List.of(ORDER, account()))
                            .retrieve()
                            .body(String.class));
            return ORDER;
        }

        @GetMapping("/including")
        @ExportProfile(exclude = "user.password")
        Order including(HttpServletRequest request, HttpServletResponse response) throws Exception {
            request.getRequestDispatcher("/nothing").include(request, response);
            return ORDER;
        }

        @GetMapping("/nothing")
        void nothing() {}
    }

    @Controller
    @ExportProfile(exclude = "**.password")
    static class Pages {
        @GetMapping("/view/instance")
        ModelAndView instance() {
            return new ModelAndView(new JacksonJsonView(), "order", ORDER);
        }

        @GetMapping("/view/annotated")
        ModelAndView annotated() {
            return new ModelAndView(new JacksonJsonView(), "account", new Account("ann", SECRET));
        }

        @GetMapping("/view/harmless")
        ModelAndView harmless() {
            return new ModelAndView(new JacksonJsonView(), "note", new Note("hi"));
        }

        @GetMapping("/view/thrown")
        String thrown() {
            throw new UnsupportedOperationException();
        }

        @GetMapping("/view/forward")
        String forward() {
            return "forward:/order";
        }

        @GetMapping("/view/named/{view}")
        String named(@PathVariable String view, Model model) {
            model.addAttribute("order", ORDER);
            return view;
        }

        @ExceptionHandler
        ModelAndView handle(UnsupportedOperationException e) {
            return instance();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Views {
        @Bean
        View json() {
            return new JacksonJsonView();
        }

        @Bean
        View template() {
            return new AbstractView() {
                @Override
                protected void renderMergedOutputModel(
                        Map<String, Object> model, HttpServletRequest request, HttpServletResponse response)
                        throws IOException {
                    response.getWriter()
                            .print(((Order) model.get("order")).user().name());
                }
            };
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("""
                logging.level.org.apache.catalina: "off"
                spring.web.error.include-message: always
                """, Orders.class, Before.class, After.class, Pages.class, Views.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Before", "After"})
    void pathsStillStartAtWhatTheHandlerReturned(String advice) {
        assertThat(app.body("/order", advice, "wrap")).isEqualTo("{'status':'ok','data':" + SHAPED + "}");
        assertThat(app.body("/orders", advice, "map")).isEqualTo("{'data':[" + SHAPED + "]}");
        assertThat(app.body("/orders?fields=id", advice, "wrap")).isEqualTo("{'status':'ok','data':[{'id':7}]}");
        assertThat(app.body("/null", advice, "wrap")).isEqualTo("{'status':'ok','data':null}");
        assertThat(app.body("/account", advice, "map")).isEqualTo("{'data':{'login':'ann'}}");
    }

    @Test
    void twoWrappersAreLookedThrough() {
        assertThat(app.body("/order", "Before", "map", "After", "wrap"))
                .isEqualTo("{'status':'ok','data':{'data':" + SHAPED + "}}");
    }

    @ParameterizedTest
    @CsvSource({"Before,copy", "After,copy", "Before,tree", "After,tree", "Before,text", "After,text"})
    void aBodyThatAnAdviceHasCopiedFails(String advice, String how) {
        assertFailed(app.get("/order", advice, how));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/viewed", "/filtered"})
    void jacksonsViewsAndFiltersWorkBesidePare(String path) {
        assertThat(app.body(path)).isEqualTo("{'name':'Ann'}");
    }

    @Test
    void whatTheApplicationWritesOnTheRequestsThreadIsNotShaped() {
        assertThat(app.body("/calling?fields=user")).isEqualTo("{'user':{'name':'Ann'}}");
        String whole = ("[" + WHOLE + ",{'login':'ann','pin':'hunter2'}]").replace('\'', '"');
        assertThat(app.context().getBean(Orders.class).cache).isEqualTo(Map.of("mapper", whole, "client", whole));
    }

    @Test
    void readingARequestIsUntouched() {
        var post = app.request("/read", "Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"login\":\"ann\",\"pin\":\"1234\"}"));
        assertThat(app.send(post, HttpResponse.BodyHandlers.ofString()).body()).isEqualTo("1234");
    }

    @Test
    void aHandlerKeepsItsRulesAcrossAnIncludeAndGetsThemByAForward() {
        assertThat(app.body("/including")).isEqualTo(SHAPED);
        assertThat(app.body("/view/forward")).isEqualTo(SHAPED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/view/instance", "/view/annotated", "/view/named/json"})
    void aViewThatWouldSerializeWhatARuleHidesFails(String path) {
        HttpResponse<String> response = app.get(path);
        assertFailed(response);
        assertThat(response.body()).contains("JacksonJsonView is to write it in a way that Pare cannot shape");
    }

    @Test
    void soDoesTheViewOfAnExceptionHandler() {
        assertFailed(app.get("/view/thrown"));
    }

    @Test
    void otherViewsAreRendered() {
        assertThat(app.body("/view/harmless")).isEqualTo("{'note':{'text':'hi'}}");
        assertThat(app.body("/view/named/template")).isEqualTo("Ann");
    }
}

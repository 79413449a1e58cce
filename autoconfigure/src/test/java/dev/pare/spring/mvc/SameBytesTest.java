package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.ORDER;
import static dev.pare.spring.mvc.Models.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import dev.pare.spring.TestApp;
import dev.pare.spring.mvc.Models.Order;
import dev.pare.spring.mvc.Models.User;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Flux;

/** With no rule and no parameter, a response is that of the same application without Pare. */
class SameBytesTest {

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    interface Payment {}

    record Cash(BigDecimal amount, Instant paidAt, String remark) implements Payment {}

    interface Public {}

    record Viewed(@JsonView(Public.class) String name, String internal) {}

    @RestController
    static class Shop {
        final Cash cash = new Cash(new BigDecimal("1.50"), Instant.EPOCH, null);

        @GetMapping("/order")
        Order order() {
            return new Order(7, new User("Zoë \"😀\"", SECRET));
        }

        @GetMapping("/payments")
        List<Payment> payments() {
            return List.of(cash);
        }

        @GetMapping("/optional")
        Optional<Payment> optional() {
            return Optional.of(cash);
        }

        @GetMapping("/large")
        List<Order> large() {
            return Collections.nCopies(2000, ORDER);
        }

        @GetMapping("/map")
        Map<Integer, Object> map() {
            return new TreeMap<>(Map.of(1, cash, 2, List.of()));
        }

        @GetMapping("/page")
        Page<Order> page() {
            return new PageImpl<>(List.of(ORDER), PageRequest.of(0, 5), 11);
        }

        @GetMapping("/models")
        CollectionModel<EntityModel<Order>> models() {
            return CollectionModel.of(List.of(EntityModel.of(ORDER, Link.of("/self"))));
        }

        @GetMapping("/viewed")
        @JsonView(Public.class)
        Viewed viewed() {
            return new Viewed("Ann", "x");
        }

        @GetMapping("/problem")
        ProblemDetail problem() {
            return FailuresTest.problem();
        }

        @GetMapping("/created")
        ResponseEntity<Order> created() {
            return ResponseEntity.created(URI.create("/7"))
                    .eTag("\"1\"")
                    .varyBy("Origin")
                    .body(ORDER);
        }

        @GetMapping("/flux")
        Flux<Order> flux() {
            return Flux.just(ORDER, ORDER);
        }

        @GetMapping("/text")
        String text() {
            return "text";
        }

        @GetMapping("/number")
        int number() {
            return 1;
        }

        @Bean
        RouterFunction<ServerResponse> routes() {
            return RouterFunctions.route()
                    .GET("/fn", request -> ServerResponse.ok().body(cash))
                    .build();
        }
    }

    @Test
    void statusHeadersAndBodyAreTheSame() {
        String settings = """
                logging.level.root: "off"
                spring.jackson.property-naming-strategy: SNAKE_CASE
                spring.jackson.default-property-inclusion: non_null
                spring.jackson.serialization.indent-output: true
                """;
        try (TestApp with = TestApp.start(settings, Shop.class);
                TestApp without = TestApp.start(settings + "pare.enabled: false", Shop.class)) {
            assertThat(with.body("/order?fields=id")).doesNotContain("user");
            assertThat(without.body("/order?fields=id")).contains("user");
            List<String> paths = List.of(
                    "/order",
                    "/payments",
                    "/optional",
                    "/large",
                    "/map",
                    "/page",
                    "/models",
                    "/viewed",
                    "/problem",
                    "/created",
                    "/text",
                    "/number",
                    "/fn",
                    "/actuator/health");
            for (String accept : List.of(
                    "*/*",
                    "application/json",
                    "application/json;charset=UTF-16BE",
                    "application/xml",
                    "application/cbor",
                    "application/hal+json")) {
                for (String path : paths) {
                    assertThat(answer(with, path, accept))
                            .as(path + " as " + accept)
                            .isEqualTo(answer(without, path, accept));
                }
            }
            for (String accept : List.of("text/event-stream", "application/x-ndjson")) {
                assertThat(answer(with, "/flux", accept)).startsWith("200").isEqualTo(answer(without, "/flux", accept));
            }
        }
    }

    private static String answer(TestApp app, String path, String accept) {
        HttpResponse<String> response = app.send(
                app.request(path, "Accept", accept), HttpResponse.BodyHandlers.ofString(StandardCharsets.ISO_8859_1));
        Map<String, List<String>> headers = new TreeMap<>(response.headers().map());
        headers.remove("date");
        // The error page has the time in it.
        return response.statusCode() + (response.statusCode() == 406 ? "" : " " + headers + response.body());
    }
}

package dev.pare.spring.flux;

import static dev.pare.spring.flux.FluxApp.EVENTS;
import static dev.pare.spring.flux.FluxApp.NDJSON;
import static dev.pare.spring.flux.FluxApp.start;
import static dev.pare.spring.flux.Shop.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import dev.pare.spring.TestApp;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** With no rule and no parameter, the status, headers and bytes are those of the same application without Pare. */
class FluxSameBytesTest {

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    public interface Pet {}

    public record Cat(String name, @JsonView(Void.class) java.util.Date born) implements Pet {}

    @RestController
    static class Handlers {
        private static final Cat CAT = new Cat("Müsli", java.util.Date.from(Instant.EPOCH));

        @GetMapping("/mono")
        Mono<Pet> mono() {
            return Mono.just(CAT);
        }

        @GetMapping("/list")
        List<Pet> list() {
            return List.of(CAT, CAT);
        }

        @GetMapping("/flux")
        Flux<Pet> flux() {
            return Flux.just(CAT, CAT);
        }

        @GetMapping("/lists")
        Flux<List<Pet>> lists() {
            return Flux.just(list(), List.of());
        }

        @GetMapping("/viewed")
        @JsonView(Pet.class)
        Flux<Pet> viewed() {
            return flux();
        }

        @GetMapping("/shared")
        Flux<Shop.Shared> shared() {
            return Mono.just(new Shop.Shared()).repeat(1);
        }

        @GetMapping("/custom")
        Flux<Shop.Custom> custom() {
            return flux().map(Shop.Custom::new);
        }

        @GetMapping("/mixed")
        Flux<Object> mixed() {
            return Flux.just("text", 1, CAT, Map.of("a", 1), new byte[] {1});
        }

        @GetMapping("/empty")
        Mono<Pet> empty() {
            return Mono.empty();
        }

        @GetMapping("/none")
        Flux<Pet> none() {
            return Flux.empty();
        }

        @GetMapping("/text")
        Flux<String> words() {
            return Flux.just("a", "b");
        }

        @GetMapping("/entity")
        ResponseEntity<Pet> entity() {
            return ResponseEntity.status(201).eTag("\"1\"").body(CAT);
        }

        @GetMapping("/problem")
        ProblemDetail problem() {
            return ProblemDetail.forStatus(409);
        }

        @GetMapping("/events")
        Flux<ServerSentEvent<Object>> events() {
            return Flux.just(
                    ServerSentEvent.<Object>builder(CAT)
                            .id("1")
                            .event("cat")
                            .retry(Duration.ofSeconds(1))
                            .comment("two\nlines")
                            .build(),
                    ServerSentEvent.<Object>builder("plain\ntext").build(),
                    ServerSentEvent.builder().comment("beat").build());
        }

        @Bean
        RouterFunction<ServerResponse> router() {
            return RouterFunctions.route()
                    .GET("/functional", request -> ServerResponse.ok().bodyValue(ORDER))
                    .build();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {FluxApp.Base.class, FluxJackson2Test.Codecs.class})
    void nothingChanges(Class<?> codecs) {
        String yaml = "logging.level.root: \"off\"\nspring.jackson.serialization.indent-output: true\n";
        try (TestApp with = start(yaml, Handlers.class, codecs);
                TestApp without = start(yaml + "pare.enabled: false", Handlers.class, codecs)) {
            for (String path :
                    "mono list flux lists viewed shared custom mixed empty none text entity problem events functional"
                            .split(" ", -1)) {
                for (String type : List.of(
                        "*/*",
                        "application/json;charset=UTF-16BE",
                        NDJSON,
                        EVENTS,
                        "application/x-jackson-smile",
                        "application/stream+x-jackson-smile",
                        "application/xml",
                        "image/png")) {
                    assertThat(answer(with, path, type))
                            .as(path + " as " + type)
                            .isEqualTo(answer(without, path, type));
                }
            }
            assertThat(with.body("/list")).contains("'@type'", "Müsli");
        }
    }

    /** Boot's error body holds a time and the request's id, so of a failure only the status counts. */
    private static String answer(TestApp app, String path, String type) {
        HttpResponse<String> response = app.send(
                app.request("/" + path, "Accept", type),
                HttpResponse.BodyHandlers.ofString(StandardCharsets.ISO_8859_1));
        return response.statusCode()
                + (response.body().contains("requestId")
                        ? ""
                        : response.headers().map() + response.body());
    }
}

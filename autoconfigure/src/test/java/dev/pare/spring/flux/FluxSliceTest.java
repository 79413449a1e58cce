package dev.pare.spring.flux;

import dev.pare.ExportProfile;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

@WebFluxTest(
        properties = {"pare.profiles.safe.exclude=user.password", "pare.profiles.of-another-controller.exclude=salary"})
class FluxSliceTest {

    @SpringBootConfiguration
    @Import(Orders.class)
    static class Application {}

    @RestController
    static class Orders {
        @GetMapping("/orders")
        @ExportProfile("safe")
        Flux<Shop.Order> orders() {
            return Flux.just(Shop.ORDER);
        }
    }

    @Test
    void responsesAreShaped(@Autowired WebTestClient client) {
        client.mutate()
                .responseTimeout(Duration.ofSeconds(60))
                .build()
                .get()
                .uri("/orders?exclude=id")
                .exchange()
                .expectBody(String.class)
                .isEqualTo("[{\"user\":{\"name\":\"Ann\"}}]");
    }
}

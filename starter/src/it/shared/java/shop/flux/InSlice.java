package shop.flux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.reactive.server.WebTestClient;
import shop.Model;

/** What holds in a {@code @WebFluxTest}, whose package differs between the lines of Boot. */
@Import(Logins.class)
public abstract class InSlice {

    @Autowired
    WebTestClient client;

    @Test
    void responsesAreShaped() {
        assertThat(body("/order")).isEqualTo(Model.SHAPED);
        assertThat(body("/order?fields=id")).isEqualTo("{'id':7}");
    }

    private String body(String path) {
        return client.get()
                .uri(path)
                .exchange()
                .expectBody(String.class)
                .returnResult()
                .getResponseBody()
                .replace('"', '\'');
    }
}

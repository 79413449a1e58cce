package dev.pare.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** What the playground adds to the server. These need no browser. */
class PlaygroundServerTest extends RunningShop {

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The address of the request's statements. */
    private CompletableFuture<String> recorded(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Playground-Record", "true");
        if (headers.length > 0) {
            request.headers(headers);
        }
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
                .thenApply(response ->
                        response.headers().firstValue("Playground-Statements").orElseThrow());
    }

    private String[] collect(String address) {
        return JsonMapper.shared().readValue(get(null, address).body(), String[].class);
    }

    @Test
    void pageIsOpenToEveryoneAndMayLoadOnlyItsOwnFiles() {
        HttpResponse<String> home = get(null, "/");

        assertThat(home.body()).contains("<title>Pare playground</title>");
        assertThat(home.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'self'");
        assertThat(get(null, "/favicon.ico").headers().firstValue("WWW-Authenticate"))
                .isEmpty();
    }

    @Test
    void requestThatDoesNotAskIsNotRecorded() {
        assertThat(get(null, "/products").headers().firstValue("Playground-Statements"))
                .isEmpty();
    }

    @Test
    void statementsComeOnceWithoutTheLoginsAndWithoutValues() {
        String login = "Basic " + Base64.getEncoder().encodeToString("admin:pare".getBytes(UTF_8));
        String address =
                recorded("/users/support?fields=id", "Authorization", login).join();

        assertThat(collect(address))
                .singleElement()
                .asString()
                .contains("from users", "username=?")
                .doesNotContain("support");
        assertThat(get(null, address).statusCode()).isEqualTo(404);
    }

    @Test
    void refusedRequestRunsNoStatement() {
        assertThat(collect(recorded("/products?fields=(").join())).isEmpty();
    }

    @Test
    void requestsAtTheSameTimeEachGetTheirOwn() {
        List<CompletableFuture<String>> addresses = IntStream.range(0, 16)
                .mapToObj(n -> recorded(n % 2 == 0 ? "/products" : "/users/admin?fields=id"))
                .toList();

        for (int n = 0; n < addresses.size(); n++) {
            assertThat(collect(addresses.get(n).join()))
                    .singleElement()
                    .asString()
                    .contains(n % 2 == 0 ? "from products" : "from users");
        }
    }

    @Test
    void onlyTheLatest64AreKept() {
        List<String> addresses =
                Stream.generate(() -> recorded("/products").join()).limit(65).toList();

        assertThat(get(null, addresses.get(0)).statusCode()).isEqualTo(404);
        assertThat(get(null, addresses.get(1)).statusCode()).isEqualTo(200);
    }
}

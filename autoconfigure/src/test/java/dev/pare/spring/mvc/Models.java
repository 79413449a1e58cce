package dev.pare.spring.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pare.ExportHidden;
import dev.pare.spring.TestApp;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;

/** What the handlers of these tests return, and how it looks once {@code user.password} is excluded. */
final class Models {

    static final String SECRET = "hunter2";
    static final User ANN = new User("Ann", SECRET);
    static final Order ORDER = new Order(7, ANN);
    static final String SHAPED = "{'id':7,'user':{'name':'Ann'}}";
    static final String WHOLE = "{'id':7,'user':{'name':'Ann','password':'hunter2'}}";

    private Models() {}

    public record User(String name, String password) {}

    public record Order(long id, User user) {}

    /** Has nothing that a rule names. */
    public record Note(String text) {}

    /** Hides a value by its own annotation. */
    public record Account(String login, @ExportHidden String pin) {}

    /** The body with single quotes, whatever the status. */
    static String text(HttpResponse<String> response) {
        return response.body().replace('"', '\'');
    }

    static void assertFailed(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(500);
        assertThat(response.body()).doesNotContain(SECRET);
    }

    /** Asserts that the server drops the connection, and returns what it had sent. */
    static String dropped(TestApp app, String path, String... headers) {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        assertThatThrownBy(() -> app.send(
                        app.request(path, headers),
                        HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(received::writeBytes))))
                .isInstanceOf(UncheckedIOException.class)
                .hasRootCauseInstanceOf(EOFException.class);
        assertThat(received.toString(UTF_8)).doesNotContain(SECRET);
        return received.toString(UTF_8).replace('"', '\'');
    }
}

package dev.pare.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.ExportEnvelope;
import dev.pare.ExportProfile;
import dev.pare.PareException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.domain.PageImpl;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A class that moves the resource from where the declared type has it is no way round a path. */
class DeclaredFormTest {

    private static TestApp app;

    public static class User {
        public String name = "ann";
        public String password = "s3cret";
    }

    public static class Wrapping extends User {
        @ExportEnvelope
        public User data = new User();
    }

    record Results(List<User> rows) implements Iterable<User> {
        @Override
        public Iterator<User> iterator() {
            return rows.iterator();
        }
    }

    @RestController
    static class Handlers {

        @GetMapping("/iterable/{kind}")
        @ExportProfile(exclude = "password")
        Iterable<User> iterable(@PathVariable String kind) {
            return switch (kind) {
                case "object" -> new Results(List.of(new User()));
                case "envelopes" -> List.of(new User(), new Wrapping());
                case "page" -> new PageImpl<>(List.of(new User()));
                default -> () -> Stream.of(new User()).iterator();
            };
        }

        @GetMapping("/one")
        @ExportProfile(include = "name")
        User one() {
            return new Wrapping();
        }

        @GetMapping("/anywhere")
        @ExportProfile(exclude = "**.password")
        Iterable<User> anywhere() {
            return new Results(List.of(new User()));
        }

        @ExceptionHandler
        @ResponseStatus(HttpStatus.INTERNAL_SERVER_ERROR)
        String failed(PareException e) {
            return e.getMessage();
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("", Handlers.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void iterableThatIsWrittenAsAnObjectFails() {
        assertThat(app.get("/iterable/object").body())
                .contains("$Results that was returned is written as an object")
                .doesNotContain("s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/one", "/iterable/envelopes"})
    void resourceThatIsAnEnvelopeFails(String path) {
        assertThat(app.get(path).body())
                .contains("$Wrapping that was returned is an envelope")
                .doesNotContain("s3cret");
    }

    @Test
    void otherFormsAndPathsAtAnyDepthAreWritten() {
        assertThat(app.body("/iterable/lazy")).isEqualTo("[{'name':'ann'}]");
        assertThat(app.body("/iterable/page")).contains("'content':[{'name':'ann'}]");
        assertThat(app.body("/anywhere")).isEqualTo("{'rows':[{'name':'ann'}]}");
    }
}

package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.ANN;
import static dev.pare.spring.mvc.Models.ORDER;
import static dev.pare.spring.mvc.Models.SECRET;
import static dev.pare.spring.mvc.Models.SHAPED;
import static dev.pare.spring.mvc.Models.assertFailed;
import static dev.pare.spring.mvc.Models.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pare.ExportProfile;
import dev.pare.spring.TestApp;
import dev.pare.spring.mvc.Models.Account;
import dev.pare.spring.mvc.Models.Note;
import dev.pare.spring.mvc.Models.Order;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The application's own mapper and converters, Jackson's and not. */
class ConvertersTest {

    private static TestApp app;

    record Person(String firstName, String passwordHash) {}

    record Exempt(String password) {}

    static MediaType type(String name) {
        return new MediaType("application", "x-" + name);
    }

    /** Final, and with a mapper that names things otherwise than the application's. */
    static final class Hooked extends JacksonJsonHttpMessageConverter {
        Hooked() {
            setSupportedMediaTypes(List.of(type("hooked")));
            setJsonPrefix(")]}");
        }

        @Override
        protected ObjectWriter customizeWriter(ObjectWriter writer, JavaType type, MediaType contentType) {
            return writer.withRootName("root");
        }
    }

    public static class OtherWriter extends JacksonJsonHttpMessageConverter {
        OtherWriter() {
            setSupportedMediaTypes(List.of(type("other-writer")));
        }

        @Override
        protected ObjectWriter customizeWriter(ObjectWriter writer, JavaType type, MediaType contentType) {
            return JsonMapper.shared().writer();
        }
    }

    public static class OwnWrite extends JacksonJsonHttpMessageConverter {
        OwnWrite() {
            setSupportedMediaTypes(List.of(type("own-write")));
        }

        @Override
        protected void writeInternal(
                Object body, ResolvableType type, HttpOutputMessage output, Map<String, Object> hints)
                throws IOException {
            byte[] bytes = getMapper().writeValueAsBytes(Map.of("data", body));
            output.getHeaders().set("X-Length", String.valueOf(bytes.length));
            output.getBody().write(bytes);
        }
    }

    /** Extends nothing of Spring's. */
    static final class Printing implements HttpMessageConverter<Object> {
        @Override
        public boolean canRead(Class<?> type, MediaType contentType) {
            return false;
        }

        @Override
        public boolean canWrite(Class<?> type, MediaType contentType) {
            return contentType == null || type("printed").includes(contentType);
        }

        @Override
        public List<MediaType> getSupportedMediaTypes() {
            return List.of(type("printed"));
        }

        @Override
        public Object read(Class<?> type, HttpInputMessage input) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void write(Object body, MediaType contentType, HttpOutputMessage output) throws IOException {
            output.getBody().write(body.toString().getBytes(UTF_8));
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Own implements WebMvcConfigurer {
        @Bean
        JsonMapper mapper() {
            return JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .build();
        }

        @Bean
        JacksonJsonHttpMessageConverter converter(JsonMapper mapper) {
            return new JacksonJsonHttpMessageConverter(mapper);
        }

        @Override
        public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
            GsonHttpMessageConverter gson = new GsonHttpMessageConverter();
            gson.setSupportedMediaTypes(List.of(type("gson")));
            builder.configureMessageConvertersList(
                    all -> all.addAll(List.of(new Hooked(), new OtherWriter(), new OwnWrite(), gson, new Printing())));
        }
    }

    @RestController
    static class People {
        @GetMapping("/person")
        @ExportProfile(exclude = "password_hash")
        Person person() {
            return new Person("Ann", SECRET);
        }

        @GetMapping("/order")
        Order order() {
            return ORDER;
        }

        @GetMapping("/orders")
        List<Object> orders() {
            return List.of(Map.of("order", ORDER));
        }

        @GetMapping("/included")
        @ExportProfile(include = "first_name")
        Person included() {
            return person();
        }

        @GetMapping("/account")
        Account account() {
            return new Account("ann", SECRET);
        }

        @GetMapping("/note")
        Note note() {
            return new Note("hi");
        }

        @GetMapping("/exempt")
        List<Exempt> exempt() {
            return List.of(new Exempt("none"));
        }

        @GetMapping("/multipart")
        MultiValueMap<String, Object> multipart() {
            return MultiValueMap.fromSingleValue(Map.of("order", ORDER));
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("""
                logging.level.org.apache.catalina: "off"
                management.endpoints.web.exposure.include: health, metrics
                pare:
                  profiles.no-secrets.exclude: "**.password"
                  always: no-secrets
                  unshaped-types: dev.pare.spring.mvc.ConvertersTest.Exempt
                """, Own.class, People.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void theApplicationsOwnMapperAndConverterAreShapedAndStayItsOwn() {
        assertThat(app.body("/person")).isEqualTo("{'first_name':'Ann'}");
        assertThat(app.context().getBean("converter")).isExactlyInstanceOf(JacksonJsonHttpMessageConverter.class);
        assertThat(app.context().getBean(JsonMapper.class).writeValueAsString(ANN))
                .contains(SECRET);
    }

    @Test
    void aMapperWithOtherNamesHidesTheSameProperties() {
        assertThat(app.body("/person", "Accept", "application/xml"))
                .contains("Ann")
                .doesNotContain(SECRET);
        assertThat(app.body("/included", "Accept", "application/xml"))
                .contains("Ann")
                .doesNotContain(SECRET);
    }

    @RestController
    static class Misnamed {
        @GetMapping("/misnamed")
        @ExportProfile(exclude = "passwordHash")
        Person person() {
            return new Person("Ann", SECRET);
        }
    }

    @Test
    void aNameThatOnlyAnotherFormatHasStopsTheStartUp() {
        assertThatThrownBy(() -> TestApp.start("logging.level.root: 'off'", Own.class, Misnamed.class)
                        .close())
                .hasMessageContainingAll("passwordHash", "password_hash");
    }

    @Test
    void aSubclassesHooksAreCalled() {
        assertThat(app.body("/person", "Accept", "application/x-hooked")).isEqualTo(")]}{'root':{'firstName':'Ann'}}");
    }

    @Test
    void aHookThatSwapsTheMapperFails() {
        assertThat(app.get("/person", "Accept", "application/x-other-writer")).satisfies(Models::assertFailed);
    }

    @Test
    void aSubclassThatWritesByItselfIsShaped() {
        HttpResponse<String> response = app.get("/order", "Accept", "application/x-own-write");
        assertThat(text(response)).isEqualTo("{'data':" + SHAPED + "}");
        assertThat(response.headers().firstValue("X-Length"))
                .hasValue(String.valueOf(response.body().length()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/person", "/order", "/orders", "/included", "/account"})
    void aForeignConverterFailsIfARuleCouldTouchTheBody(String path) {
        assertFailed(app.get(path, "Accept", "application/x-gson"));
        assertFailed(app.get(path, "Accept", "application/x-printed"));
    }

    @Test
    void theJsonPartsOfAMultipartBodyAreNoWayRound() {
        HttpResponse<String> response = app.get("/multipart", "Accept", "multipart/form-data");
        assertThat(response.statusCode()).isIn(406, 500);
        assertThat(response.body()).doesNotContain(SECRET);
    }

    @Test
    void aForeignConverterWritesWhatNoRuleTouchesOrWhatIsExempt() {
        assertThat(app.body("/note", "Accept", "application/x-gson")).isEqualTo("{'text':'hi'}");
        assertThat(app.body("/note", "Accept", "application/x-printed")).isEqualTo("Note[text=hi]");
        assertThat(app.body("/exempt", "Accept", "application/x-gson")).isEqualTo("[{'password':'none'}]");
    }

    @Test
    void actuatorIgnoresTheClientsParameters() {
        assertThat(app.body("/actuator/health?fields=(&exclude=status")).contains("'status':'UP'");
        assertThat(app.body("/actuator/metrics/jvm.memory.used?fields=name")).contains("'baseUnit':'bytes'");
    }
}

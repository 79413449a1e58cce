package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.SECRET;
import static dev.pare.spring.mvc.Models.assertFailed;
import static dev.pare.spring.mvc.Models.dropped;
import static dev.pare.spring.mvc.Models.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import dev.pare.ExportProfile;
import dev.pare.Exporter;
import dev.pare.spring.TestApp;
import dev.pare.spring.mvc.Models.Order;
import java.io.IOException;
import java.lang.reflect.Type;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.http.converter.json.MappingJacksonValue;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMappingJacksonResponseBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;

/** An application with both Jacksons: version 2 writes its JSON, and version 3 its XML. */
@SuppressWarnings("removal")
class Jackson2Test {

    private static TestApp app;

    interface Public {}

    record Person(String firstName, String passwordHash) {}

    record Viewed(
            @JsonView(Public.class) String name,
            @JsonView(Public.class) String password,
            @JsonView(Void.class) String internal) {}

    @JsonFilter("theirs")
    record Filtered(String name, String password, String internal) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    interface Payment {}

    record Card(String number, String password) implements Payment {}

    record Late(String name, String remark, String password) {}

    @JsonIgnoreProperties("remark")
    interface NoRemark {}

    public static class Hooked extends MappingJackson2HttpMessageConverter {
        Hooked() {
            setSupportedMediaTypes(List.of(ConvertersTest.type("hooked"), ConvertersTest.type("other-writer")));
            setJsonPrefix(")]}");
        }

        @Override
        protected ObjectWriter customizeWriter(ObjectWriter writer, JavaType type, MediaType contentType) {
            return contentType.getSubtype().equals("x-hooked")
                    ? writer.withRootName("root")
                    : getObjectMapper().writer();
        }
    }

    public static class OwnWrite extends MappingJackson2HttpMessageConverter {
        OwnWrite() {
            setSupportedMediaTypes(List.of(ConvertersTest.type("own-write")));
        }

        @Override
        protected void writeInternal(Object body, Type type, HttpOutputMessage output) throws IOException {
            output.getBody().write('#');
            super.writeInternal(body, type, output);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Own implements WebMvcConfigurer {
        final ObjectMapper mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

        @Bean
        ObjectMapper jackson2() {
            return mapper;
        }

        @Override
        public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
            builder.configureMessageConvertersList(all -> {
                all.replaceAll(converter -> converter.getClass() == JacksonJsonHttpMessageConverter.class
                        ? new MappingJackson2HttpMessageConverter(mapper)
                        : converter);
                all.addAll(List.of(new Hooked(), new OwnWrite()));
            });
        }
    }

    /** Wraps the body inside the holder of its view and filters, as advices for Jackson 2 do. */
    @ControllerAdvice
    static class Wrapping extends AbstractMappingJacksonResponseBodyAdvice {
        @Override
        protected void beforeBodyWriteInternal(
                MappingJacksonValue holder,
                MediaType type,
                MethodParameter returnType,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            if (request.getHeaders().getFirst("X-Wrap") != null) {
                holder.setValue(Map.of("data", holder.getValue()));
            }
        }
    }

    @RestController
    static class People {
        @GetMapping("/person")
        @ExportProfile(exclude = "password_hash")
        Person person() {
            return new Person("Ann", SECRET);
        }

        @GetMapping("/viewed")
        @JsonView(Public.class)
        @ExportProfile(exclude = "password")
        Viewed viewed() {
            return new Viewed("Ann", SECRET, "x");
        }

        @GetMapping("/payments")
        @ExportProfile(exclude = "password")
        List<Payment> payments() {
            return List.of(new Card("4111", SECRET));
        }

        @GetMapping("/late")
        @ExportProfile(exclude = "password")
        Object late() {
            return new Late("Ann", "x", SECRET);
        }

        @GetMapping("/half")
        FailuresTest.Late half(@RequestParam int after) {
            return new FailuresTest.Late(Collections.nCopies(after, new Order(7, null)), "broken");
        }

        /** Names its types, since a Jackson 3 converter throws when it is asked whether it can write the holder. */
        @GetMapping(
                path = "/filtered",
                produces = {"application/json", "application/x-own-write"})
        @ExportProfile(exclude = "password")
        MappingJacksonValue filtered() {
            MappingJacksonValue holder = new MappingJacksonValue(new Filtered("Ann", SECRET, "x"));
            holder.setFilters(new SimpleFilterProvider()
                    .addFilter("theirs", SimpleBeanPropertyFilter.serializeAllExcept("internal")));
            return holder;
        }

        @GetMapping("/emitted")
        @ExportProfile(exclude = "password")
        ResponseBodyEmitter emitted() throws IOException {
            ResponseBodyEmitter emitter = new ResponseBodyEmitter();
            emitter.send(filtered(), MediaType.APPLICATION_JSON);
            emitter.complete();
            return emitter;
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("logging.level.org.apache.catalina: 'off'", Own.class, People.class, Wrapping.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String json(String path) {
        return app.body(path, "Accept", "application/json");
    }

    @Test
    void rulesUseTheNamesOfTheMapperThatWritesJsonInEveryFormat() {
        assertThat(json("/person")).isEqualTo("{'first_name':'Ann'}");
        assertThat(app.body("/person", "Accept", "application/xml"))
                .isEqualTo("<Person><firstName>Ann</firstName></Person>");
    }

    @Test
    void theExporterUsesTheSameJackson() {
        assertThat(app.context()
                        .getBean(Exporter.class)
                        .of(new Person("Ann", SECRET))
                        .include("first_name")
                        .toJson())
                .isEqualTo("{\"first_name\":\"Ann\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/viewed", "/filtered", "/emitted"})
    void viewsAndFiltersWorkBesidePare(String path) {
        assertThat(json(path)).isEqualTo("{'name':'Ann'}");
        assertThat(json(path + "?fields=name")).isEqualTo("{'name':'Ann'}");
    }

    @Test
    void pathsStartAtWhatTheHandlerPutInTheHolder() {
        assertThat(app.body("/filtered", "Accept", "application/json", "X-Wrap", "yes"))
                .isEqualTo("{'data':{'name':'Ann'}}");
    }

    @Test
    void aListKeepsItsTypeIds() {
        assertThat(json("/payments")).isEqualTo("[{'@type':'Card','number':'4111'}]");
    }

    @Test
    void aSubclassesHooksAreCalledButCannotSwapTheMapper() {
        assertThat(app.body("/person", "Accept", "application/x-hooked")).isEqualTo(")]}{'root':{'firstName':'Ann'}}");
        assertFailed(app.get("/person", "Accept", "application/x-other-writer"));
    }

    @Test
    void aSubclassThatWritesByItselfIsShaped() {
        assertThat(app.body("/viewed", "Accept", "application/x-own-write")).isEqualTo("#{'name':'Ann'}");
        assertThat(app.body("/filtered", "Accept", "application/x-own-write")).isEqualTo("#{'name':'Ann'}");
        assertThat(app.body("/payments", "Accept", "application/x-own-write"))
                .isEqualTo("#[{'@type':'Card','number':'4111'}]");
    }

    @Test
    void aFailedWriteIsNeverAWholeResponse() {
        HttpResponse<String> early = app.get("/half?after=2", "Accept", "application/json");
        assertFailed(early);
        assertThat(text(early)).startsWith("{'timestamp'");
        assertThat(dropped(app, "/half?after=5000", "Accept", "application/json"))
                .doesNotContain("]");
    }

    @Test
    void aMapperThatIsReconfiguredAfterStartUpIsFollowed() {
        ObjectMapper mapper = app.context().getBean(ObjectMapper.class);
        assertThat(json("/late")).isEqualTo("{'name':'Ann','remark':'x'}");
        mapper.addMixIn(Late.class, NoRemark.class);
        assertThat(json("/late")).isEqualTo("{'name':'Ann'}");
        mapper.enable(SerializationFeature.INDENT_OUTPUT);
        try {
            assertThat(json("/late")).contains("\n").isEqualToIgnoringWhitespace("{'name':'Ann'}");
        } finally {
            mapper.disable(SerializationFeature.INDENT_OUTPUT);
        }
    }
}

package dev.pare.spring.flux;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import dev.pare.ExportProfile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.Jackson2JsonEncoder;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;
import org.springframework.http.converter.json.MappingJacksonValue;
import org.springframework.util.MimeType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import reactor.core.publisher.Mono;

/** The same responses when Jackson 2 writes the JSON, and Jackson 3 still the other formats. */
@SuppressWarnings("removal")
class FluxJackson2Test extends FluxResponsesTest {

    public static final class HandsBack extends JsonSerializer<Shop.Custom> {
        @Override
        public void serialize(Shop.Custom value, JsonGenerator out, SerializerProvider context) throws IOException {
            out.writeStartObject();
            out.writeObjectField("content", value.content());
            out.writeEndObject();
        }
    }

    @RestController
    static class Codecs implements WebFluxConfigurer {

        @Override
        public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
            ObjectMapper mapper = Jackson2ObjectMapperBuilder.json().build();
            codecs.defaultCodecs().jacksonJsonEncoder(new Jackson2JsonEncoder(mapper));
            codecs.customCodecs().register(new Jackson2JsonEncoder(mapper, new MimeType("own", "copy")) {
                @Override
                public DataBuffer encodeValue(
                        Object value,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mimeType,
                        Map<String, Object> hints) {
                    return super.encodeValue(value, buffers, type, mimeType, hints);
                }

                @Override
                public List<MimeType> getEncodableMimeTypes(ResolvableType type) {
                    return type.toClass() == MappingJacksonValue.class ? getEncodableMimeTypes() : List.of();
                }

                @Override
                public boolean canEncode(ResolvableType type, MimeType mimeType) {
                    return type.toClass() == MappingJacksonValue.class && super.canEncode(type, mimeType);
                }
            });
        }

        @GetMapping("/probe")
        Probe probe() {
            return new Probe();
        }

        @GetMapping(
                path = "/held",
                produces = {"application/json", "own/copy"})
        @ExportProfile(exclude = "password")
        Mono<MappingJacksonValue> held() {
            MappingJacksonValue holder = new MappingJacksonValue(new Viewed("Ann", "hunter2", "x"));
            holder.setSerializationView(Brief.class);
            return Mono.just(holder);
        }
    }

    public static final class Probe {
        public boolean isJackson2() {
            return StackWalker.getInstance()
                    .walk(frames ->
                            frames.noneMatch(frame -> frame.getClassName().startsWith("tools.jackson.")));
        }
    }

    @Override
    Class<?> codecs() {
        return Codecs.class;
    }

    @Test
    void jackson2Writes() {
        assertThat(app.body("/probe")).isEqualTo("{'jackson2':true}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", "own/copy"})
    void pathsStartInsideAMappingJacksonValueWhoseViewHolds(String type) {
        assertThat(app.body("/held", "Accept", type)).isEqualTo("{'name':'Ann'}");
    }
}

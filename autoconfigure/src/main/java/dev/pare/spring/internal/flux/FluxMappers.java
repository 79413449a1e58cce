package dev.pare.spring.internal.flux;

import dev.pare.spring.internal.mapper.Mappers;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/** Finds the mappers in WebFlux's encoders. */
public final class FluxMappers implements Mappers.Source {

    private final ListableBeanFactory beans;

    public FluxMappers(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Optional<Object> json() {
        return writing(Map.class, MediaType.APPLICATION_JSON)
                .map(JacksonEncoder::defaultMapper)
                .findFirst();
    }

    @Override
    public Stream<Object> forBody(Class<?> type) {
        return writing(type, null)
                .flatMap(encoder ->
                        Stream.concat(Stream.of(encoder.defaultMapper()), encoder.mappersFor(type).stream()));
    }

    private Stream<JacksonEncoder> writing(Class<?> type, @Nullable MediaType contentType) {
        String usual = WebHttpHandlerBuilder.SERVER_CODEC_CONFIGURER_BEAN_NAME;
        if (!beans.containsBean(usual)) {
            return Stream.empty();
        }
        return beans.getBean(usual, ServerCodecConfigurer.class).getWriters().stream()
                .flatMap(writer -> Stream.ofNullable(
                        writer instanceof EncoderHttpMessageWriter<?> encoding
                                ? JacksonEncoder.of(encoding.getEncoder())
                                : null))
                .filter(jackson -> jackson.encoder().canEncode(ResolvableType.forClass(type), contentType));
    }
}

package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.mapper.Mappers;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Finds the mappers in Spring MVC's converters. */
public final class MvcMappers implements Mappers.Source {

    private final ListableBeanFactory beans;

    public MvcMappers(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Optional<Object> json() {
        // Not Object, which Jackson 2 says it cannot write.
        return writing(Map.class, MediaType.APPLICATION_JSON)
                .map(JacksonConverter::defaultMapper)
                .findFirst();
    }

    @Override
    public Stream<Object> forBody(Class<?> type) {
        return writing(type, null)
                .flatMap(converter -> Stream.concat(
                        Stream.of(converter.defaultMapper()), converter.mappersFor(type).values().stream()));
    }

    private Stream<JacksonConverter> writing(Class<?> type, @Nullable MediaType contentType) {
        String usual = "requestMappingHandlerAdapter";
        if (!beans.containsBean(usual)) {
            return Stream.empty();
        }
        return beans.getBean(usual, RequestMappingHandlerAdapter.class).getMessageConverters().stream()
                .flatMap(converter -> Stream.ofNullable(JacksonConverter.of(converter))
                        .filter(jackson -> converter.canWrite(type, contentType)));
    }
}

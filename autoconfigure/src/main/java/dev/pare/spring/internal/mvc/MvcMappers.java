package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.mapper.Mappers;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.databind.ObjectMapper;

/** Finds the mappers in Spring MVC's converters. */
public final class MvcMappers implements Mappers.Source {

    private final ListableBeanFactory beans;

    public MvcMappers(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Optional<ObjectMapper> json() {
        return converters()
                .filter(converter -> converter.canWrite(Object.class, MediaType.APPLICATION_JSON))
                .<ObjectMapper>map(AbstractJacksonHttpMessageConverter::getMapper)
                .findFirst();
    }

    @Override
    public Stream<ObjectMapper> forBody(Class<?> type) {
        return converters()
                .filter(converter -> converter.canWrite(type, null))
                .flatMap(converter -> Stream.concat(
                        Stream.<ObjectMapper>of(converter.getMapper()),
                        converter.getMappersForType(type).values().stream()));
    }

    private Stream<AbstractJacksonHttpMessageConverter<?>> converters() {
        String usual = "requestMappingHandlerAdapter";
        if (!beans.containsBean(usual)) {
            return Stream.empty();
        }
        return beans.getBean(usual, RequestMappingHandlerAdapter.class).getMessageConverters().stream()
                .filter(AbstractJacksonHttpMessageConverter.class::isInstance)
                .map(converter -> (AbstractJacksonHttpMessageConverter<?>) converter);
    }
}

package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.web.HandlerChecks;
import dev.pare.spring.internal.web.ReturnTypes;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** Says what Spring MVC's handlers can return, and gathers them for the start-up checks. */
public final class MvcHandlers implements HandlerChecks.Source {

    public static final ReturnTypes RETURN_TYPES = new ReturnTypes(
            List.of(Callable.class, DeferredResult.class, WebAsyncTask.class),
            List.of(ModelAndView.class, View.class),
            List.of(StreamingResponseBody.class),
            List.of(ResponseBodyEmitter.class));

    private final ListableBeanFactory beans;

    public MvcHandlers(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Stream<HandlerMethod> annotated() {
        return beans.getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().values().stream());
    }

    @Override
    public boolean hasFunctional() {
        return beans.getBeanNamesForType(RouterFunction.class).length > 0;
    }
}

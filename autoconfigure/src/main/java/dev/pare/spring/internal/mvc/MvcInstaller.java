package dev.pare.spring.internal.mvc;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Guards the converters that Spring MVC writes responses with, in the lists where it keeps them. Converter beans, and so
 * the HTTP clients that share them, are left alone. It runs late, when other libraries have finished with those lists.
 */
public final class MvcInstaller implements SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {

    private final ApplicationContext context;
    private final Exchanges exchanges;
    private final Endpoints endpoints;
    private final BodyWriter writer;
    private final IdentityHashMap<HttpMessageConverter<?>, HttpMessageConverter<?>> standIns = new IdentityHashMap<>();

    public MvcInstaller(ApplicationContext context, Exchanges exchanges, Endpoints endpoints, BodyWriter writer) {
        this.context = context;
        this.exchanges = exchanges;
        this.endpoints = endpoints;
        this.writer = writer;
    }

    @Override
    public void afterSingletonsInstantiated() {
        install(context);
    }

    /** For what was changed since, and for child contexts such as that of Actuator's own port. */
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        install(event.getApplicationContext());
    }

    private synchronized void install(ApplicationContext in) {
        for (RequestMappingHandlerAdapter adapter :
                in.getBeansOfType(RequestMappingHandlerAdapter.class).values()) {
            guard(adapter.getMessageConverters());
            capture(adapter.getReturnValueHandlers(), null, adapter::setReturnValueHandlers);
        }
        in.getBeansOfType(HandlerExceptionResolver.class).values().forEach(this::install);
        for (RouterFunctionMapping mapping :
                in.getBeansOfType(RouterFunctionMapping.class).values()) {
            // It has no getter, and its list is shared with the application's configuration.
            @SuppressWarnings("unchecked")
            List<HttpMessageConverter<?>> converters = new ArrayList<>((List<HttpMessageConverter<?>>)
                    Objects.requireNonNull(new DirectFieldAccessor(mapping).getPropertyValue("messageConverters")));
            guard(converters);
            mapping.setMessageConverters(converters);
        }
    }

    private void install(HandlerExceptionResolver resolver) {
        if (resolver instanceof HandlerExceptionResolverComposite composite) {
            composite.getExceptionResolvers().forEach(this::install);
        } else if (resolver instanceof ExceptionHandlerExceptionResolver methods) {
            guard(methods.getMessageConverters());
            HandlerMethodReturnValueHandlerComposite handlers = methods.getReturnValueHandlers();
            capture(handlers == null ? null : handlers.getHandlers(), endpoints, methods::setReturnValueHandlers);
        }
    }

    private void guard(List<HttpMessageConverter<?>> converters) {
        for (int i = 0; i < converters.size(); i++) {
            converters.set(
                    i,
                    standIns.computeIfAbsent(
                            converters.get(i), converter -> GuardedConverters.guard(converter, writer)));
        }
    }

    private void capture(
            @Nullable List<HandlerMethodReturnValueHandler> handlers,
            @Nullable Endpoints exceptionHandlers,
            Consumer<List<HandlerMethodReturnValueHandler>> replace) {
        if (handlers != null && !(handlers.size() == 1 && handlers.get(0) instanceof ReturnValueCapture)) {
            replace.accept(List.of(new ReturnValueCapture(handlers, exchanges, exceptionHandlers)));
        }
    }
}

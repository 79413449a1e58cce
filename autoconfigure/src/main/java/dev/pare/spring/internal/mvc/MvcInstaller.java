package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.web.Endpoints;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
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
    private final Views views;
    private final IdentityHashMap<HttpMessageConverter<?>, HttpMessageConverter<?>> standIns = new IdentityHashMap<>();

    public MvcInstaller(
            ApplicationContext context, Exchanges exchanges, Endpoints endpoints, BodyWriter writer, Views views) {
        this.views = views;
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
            guard(adapter.getMessageConverters(), adapter::setMessageConverters);
            capture(
                    adapter.getReturnValueHandlers(),
                    false,
                    () -> guardAgain(adapter.getMessageConverters()),
                    adapter::setReturnValueHandlers);
            offerSelection(adapter);
        }
        in.getBeansOfType(HandlerExceptionResolver.class).values().forEach(this::install);
        for (RouterFunctionMapping mapping :
                in.getBeansOfType(RouterFunctionMapping.class).values()) {
            // It has no getter, and its list is shared with the application's configuration.
            @SuppressWarnings("unchecked")
            List<HttpMessageConverter<?>> converters = (List<HttpMessageConverter<?>>)
                    Objects.requireNonNull(new DirectFieldAccessor(mapping).getPropertyValue("messageConverters"));
            mapping.setMessageConverters(guarded(converters));
        }
    }

    /** Ahead of the others, since Spring Data's would take any interface for a projection of the parameters. */
    private void offerSelection(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodArgumentResolver> resolvers = adapter.getArgumentResolvers();
        if (resolvers != null && resolvers.stream().noneMatch(SelectionArguments.class::isInstance)) {
            List<HandlerMethodArgumentResolver> all = new ArrayList<>(resolvers);
            all.add(0, new SelectionArguments(exchanges));
            adapter.setArgumentResolvers(all);
        }
    }

    private void install(HandlerExceptionResolver resolver) {
        if (resolver instanceof HandlerExceptionResolverComposite composite) {
            composite.getExceptionResolvers().forEach(this::install);
        } else if (resolver instanceof ExceptionHandlerExceptionResolver methods) {
            guard(methods.getMessageConverters(), methods::setMessageConverters);
            HandlerMethodReturnValueHandlerComposite handlers = methods.getReturnValueHandlers();
            capture(
                    handlers == null ? null : handlers.getHandlers(),
                    true,
                    () -> guardAgain(methods.getMessageConverters()),
                    methods::setReturnValueHandlers);
        }
    }

    /** Changes the list itself if it can, since Spring's argument resolvers and other libraries share it. */
    private void guard(List<HttpMessageConverter<?>> converters, Consumer<List<HttpMessageConverter<?>>> replace) {
        if (converters instanceof ArrayList) {
            Collections.copy(converters, guarded(converters));
        } else {
            replace.accept(guarded(converters));
        }
    }

    /** An emitter calls no advice, so nothing else would notice a converter that was added after start-up. */
    private synchronized void guardAgain(List<HttpMessageConverter<?>> converters) {
        List<HttpMessageConverter<?>> guarded = guarded(converters);
        if (!guarded.equals(converters)) {
            Collections.copy(converters, guarded);
        }
    }

    private List<HttpMessageConverter<?>> guarded(List<HttpMessageConverter<?>> converters) {
        List<HttpMessageConverter<?>> guarded = new ArrayList<>(converters);
        guarded.replaceAll(
                converter -> standIns.computeIfAbsent(converter, key -> GuardedConverters.guard(key, writer)));
        return guarded;
    }

    private void capture(
            @Nullable List<HandlerMethodReturnValueHandler> handlers,
            boolean ofExceptions,
            Runnable beforeStream,
            Consumer<List<HandlerMethodReturnValueHandler>> replace) {
        if (handlers != null && !(handlers.size() == 1 && handlers.get(0) instanceof ReturnValueCapture)) {
            Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            handlers.forEach(handler -> guardWithin(handler, seen));
            replace.accept(
                    List.of(new ReturnValueCapture(handlers, exchanges, endpoints, views, ofExceptions, beforeStream)));
        }
    }

    /**
     * Guards the lists that a return value handler, or one that it wraps, has to itself. That of emitters has one if no
     * converter writes plain text, and an application may make a handler with any list.
     */
    @SuppressWarnings("unchecked")
    private void guardWithin(Object handler, Set<Object> seen) {
        if (!seen.add(handler)) {
            return;
        }
        ReflectionUtils.doWithFields(
                handler.getClass(),
                field -> {
                    Object value = field.trySetAccessible() ? field.get(handler) : null;
                    if (value instanceof HandlerMethodReturnValueHandler) {
                        guardWithin(value, seen);
                    } else if (value instanceof List<?> list && !list.isEmpty()) {
                        list.stream()
                                .filter(HandlerMethodReturnValueHandler.class::isInstance)
                                .forEach(inner -> guardWithin(inner, seen));
                        if (list.stream().allMatch(HttpMessageConverter.class::isInstance)) {
                            List<HttpMessageConverter<?>> guarded = guarded((List<HttpMessageConverter<?>>) list);
                            if (!guarded.equals(list)) {
                                field.set(handler, guarded);
                            }
                        }
                    }
                },
                field -> !Modifier.isStatic(field.getModifiers()));
    }
}

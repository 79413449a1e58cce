package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.layers.BodyType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** Finds what a handler method is declared to have written. */
final class HandlerBodies {

    private static final List<Class<?>> HOLDERS = List.of(
            HttpEntity.class,
            Callable.class,
            CompletionStage.class,
            DeferredResult.class,
            WebAsyncTask.class,
            ServerSentEvent.class);

    private static final List<Class<?>> VIEWS = List.of(ModelAndView.class, View.class);
    private static final List<Class<?>> NO_BODY = List.of(StreamingResponseBody.class, HttpHeaders.class);
    private static final List<Class<?>> ALWAYS_BODIES =
            List.of(HttpEntity.class, ResponseBodyEmitter.class, ProblemDetail.class, ErrorResponse.class);

    private HandlerBodies() {}

    static BodyType of(Class<?> type, Method method) {
        List<ResolvableType> chain = unwrap(type, method);
        ResolvableType body = chain.get(chain.size() - 1);
        if (rendersView(type, method) || isAny(body, NO_BODY)) {
            return BodyType.NONE;
        }
        if (ResponseBodyEmitter.class.isAssignableFrom(body.toClass())) {
            return new BodyType(Object.class, Object.class, true, false);
        }
        if (ErrorResponse.class.isAssignableFrom(body.toClass())) {
            return BodyType.of(ResolvableType.forClass(ProblemDetail.class), false);
        }
        return BodyType.of(body, chain.stream().anyMatch(step -> streams(step.toClass())));
    }

    /** One declared to return {@code Object} may yet return an entity, so it does not count. */
    static boolean rendersView(Class<?> type, Method method) {
        List<ResolvableType> chain = unwrap(type, method);
        ResolvableType last = chain.get(chain.size() - 1);
        return isAny(last, VIEWS)
                || !(AnnotatedElementUtils.hasAnnotation(type, ResponseBody.class)
                        || AnnotatedElementUtils.hasAnnotation(method, ResponseBody.class)
                        || last.toClass() == Object.class
                        || chain.stream().anyMatch(step -> isAny(step, ALWAYS_BODIES) || streams(step.toClass())));
    }

    /** Whether values of this class emit any number of bodies. */
    static boolean streams(Class<?> type) {
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type);
        return ResponseBodyEmitter.class.isAssignableFrom(type) || (adapter != null && adapter.isMultiValue());
    }

    /** The return type, then what it holds, and so on down to the body. */
    private static List<ResolvableType> unwrap(Class<?> type, Method method) {
        MethodParameter returned =
                new MethodParameter(BridgeMethodResolver.findBridgedMethod(method), -1).withContainingClass(type);
        List<ResolvableType> chain = new ArrayList<>();
        for (ResolvableType step = ResolvableType.forMethodParameter(returned); step != null; step = content(step)) {
            chain.add(step);
        }
        return chain;
    }

    private static @Nullable ResolvableType content(ResolvableType type) {
        for (Class<?> holder : HOLDERS) {
            if (holder.isAssignableFrom(type.toClass())) {
                return type.as(holder).getGeneric();
            }
        }
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type.toClass());
        if (adapter == null) {
            return null;
        }
        return adapter.isNoValue() ? ResolvableType.forClass(Void.class) : type.getGeneric();
    }

    private static boolean isAny(ResolvableType type, List<Class<?>> classes) {
        return classes.stream().anyMatch(candidate -> candidate.isAssignableFrom(type.toClass()));
    }
}

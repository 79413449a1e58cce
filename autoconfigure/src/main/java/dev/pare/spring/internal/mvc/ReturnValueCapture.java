package dev.pare.spring.internal.mvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;

/**
 * Notes what a handler returned, and passes it on. Paths start at that object, and no order makes an advice sure to be
 * the first to see it.
 */
final class ReturnValueCapture implements HandlerMethodReturnValueHandler {

    private final HandlerMethodReturnValueHandlerComposite handlers;
    private final Exchanges exchanges;
    private final @Nullable Endpoints exceptionHandlers;

    /** {@code exceptionHandlers} is given if the methods whose values this sees are exception handlers. */
    ReturnValueCapture(
            List<HandlerMethodReturnValueHandler> handlers,
            Exchanges exchanges,
            @Nullable Endpoints exceptionHandlers) {
        this.handlers = new HandlerMethodReturnValueHandlerComposite().addHandlers(handlers);
        this.exchanges = exchanges;
        this.exceptionHandlers = exceptionHandlers;
    }

    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        return true;
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter returnType, ModelAndViewContainer container, NativeWebRequest web)
            throws Exception {
        Exchange exchange = exchanges.of(
                Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class)),
                Objects.requireNonNull(web.getNativeResponse(HttpServletResponse.class)));
        Object body = value instanceof HttpEntity<?> entity
                ? entity.getBody()
                : value instanceof ErrorResponse error ? error.getBody() : value;
        exchange.returned(
                body,
                exceptionHandlers == null
                        ? null
                        : exceptionHandlers.of(
                                returnType.getContainingClass(), Objects.requireNonNull(returnType.getMethod())));
        if (body != null && (exchange.endpoint.body().streams() || body instanceof ResponseBodyEmitter)) {
            // Conditions may use beans that only work on the request's thread.
            exchange.resolution().settle();
        }
        handlers.handleReturnValue(value, returnType, container, web);
    }
}

package dev.pare.spring.internal.mvc;

import dev.pare.PareException;
import dev.pare.spring.internal.layers.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.HandlerFunction;

/**
 * What happens before a handler runs. The exchange is opened ahead of all other interceptors, on every handler mapping.
 * The caller and the client's parameters are read after them, since one of them may be what authenticates the request.
 */
public final class ShapingInterceptors implements WebMvcConfigurer {

    private static final String UNMATCHED = "Pare-Unmatched";

    private final Supplier<Exchanges> exchanges;
    private final Supplier<Endpoints> endpoints;
    private volatile boolean registered;

    /** Takes suppliers because Spring MVC needs this before the application's own beans may be made. */
    public ShapingInterceptors(Supplier<Exchanges> exchanges, Supplier<Endpoints> endpoints) {
        this.exchanges = SingletonSupplier.of(exchanges);
        this.endpoints = SingletonSupplier.of(endpoints);
    }

    public HandlerInterceptor first() {
        return new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                    throws IOException {
                open(request, response, handler);
                // An application that extends WebMvcConfigurationSupport calls no configurers.
                return registered || readClient(request, response);
            }
        };
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registered = true;
        registry.addInterceptor(new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                            throws IOException {
                        return readClient(request, response);
                    }
                })
                .order(Ordered.LOWEST_PRECEDENCE);
    }

    private void open(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Exchange earlier = Exchange.of(request);
        if (earlier != null && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
            if (earlier.isBroken()) {
                throw new PareException(
                        "An item of this stream could not be written, so it must not end as a whole one.");
            }
        } else if (handler instanceof HandlerMethod method) {
            exchanges.get().open(request, response, endpoints.get().of(method.getBeanType(), method.getMethod()));
        } else if (handler instanceof HandlerFunction) {
            exchanges.get().open(request, response, Endpoints.FUNCTIONAL);
        }
    }

    private static boolean readClient(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Exchange exchange = Exchange.of(request);
        if (exchange == null
                || exchange.isErrorPage()
                || WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
            return true;
        }
        try {
            String unmatched = exchange.resolution().readClient(name -> QueryString.value(request, name));
            if (!unmatched.isEmpty()) {
                response.setHeader(UNMATCHED, unmatched);
            }
            return true;
        } catch (Refusal refusal) {
            Refusals.send(refusal, request, response);
            return false;
        }
    }
}

package dev.pare.spring.internal.mvc;

import dev.pare.PareException;
import dev.pare.spring.internal.layers.Endpoint;
import dev.pare.spring.internal.layers.Refusal;
import dev.pare.spring.internal.web.Endpoints;
import dev.pare.spring.internal.web.Headers;
import dev.pare.spring.internal.web.QueryString;
import dev.pare.spring.internal.web.Refusals;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.HandlerFunction;

/**
 * What happens around a handler. The exchange is opened ahead of all other interceptors, on every handler mapping. The
 * caller and the client's parameters are read after them, since one of them may be what authenticates the request.
 */
public final class ShapingInterceptors implements WebMvcConfigurer {

    private final Supplier<Exchanges> exchanges;
    private final Supplier<Endpoints> endpoints;
    private final Supplier<Views> views;
    private volatile boolean registered;

    /** Takes suppliers because Spring MVC needs this before the application's own beans may be made. */
    public ShapingInterceptors(Supplier<Exchanges> exchanges, Supplier<Endpoints> endpoints, Supplier<Views> views) {
        this.exchanges = SingletonSupplier.of(exchanges);
        this.endpoints = SingletonSupplier.of(endpoints);
        this.views = SingletonSupplier.of(views);
    }

    public HandlerInterceptor first() {
        return new First();
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registered = true;
        registry.addInterceptor(new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                            throws IOException {
                        Exchange exchange = exchangeOf(handler, response);
                        return exchange == null || readClient(exchange, request, response);
                    }
                })
                .order(Ordered.LOWEST_PRECEDENCE);
    }

    private @Nullable Exchange exchangeOf(Object handler, HttpServletResponse response) {
        return handler instanceof HandlerMethod || handler instanceof HandlerFunction
                ? exchanges.get().current(response)
                : null;
    }

    private static boolean readClient(Exchange exchange, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (exchange.isErrorPage() || exchange.asynchronous) {
            return true;
        }
        try {
            String unmatched = exchange.resolution().readClient(name -> parameter(request, name));
            if (!unmatched.isEmpty()) {
                response.setHeader(Headers.UNMATCHED, unmatched);
            }
            return true;
        } catch (Refusal refusal) {
            byte[] problem = Refusals.problem(refusal, request.getRequestURI());
            response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            response.setContentLength(problem.length);
            response.getOutputStream().write(problem);
            return false;
        }
    }

    private static String parameter(HttpServletRequest request, String name) {
        String query = request.getQueryString();
        if (query != null) {
            return QueryString.value(query, name);
        }
        // MockMvc's param() sets no query string. A real GET has no parameters but those of its query.
        String[] values = "GET".equals(request.getMethod()) ? request.getParameterValues(name) : null;
        return values == null ? "" : String.join(",", values);
    }

    private final class First implements AsyncHandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            if (request.getDispatcherType() != DispatcherType.REQUEST && Exchange.isBroken(request, response)) {
                if (request.getDispatcherType() == DispatcherType.ASYNC) {
                    throw new PareException(
                            "An item of this stream could not be written, so it must not end as a whole one.");
                }
                // The container would append its error page to the half that was sent.
                return false;
            }
            Exchange earlier = exchangeOf(handler, response);
            if (earlier != null && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
                return true;
            }
            Endpoint endpoint = handler instanceof HandlerMethod method
                    ? endpoints.get().of(method.getBeanType(), method.getMethod())
                    : handler instanceof HandlerFunction ? endpoints.get().functional() : null;
            if (endpoint == null) {
                return true;
            }
            Exchange exchange = exchanges.get().open(request, response, endpoint);
            boolean proceeds = false;
            try {
                // An application that extends WebMvcConfigurationSupport calls no configurers.
                proceeds = registered || readClient(exchange, request, response);
                return proceeds;
            } finally {
                if (!proceeds) {
                    exchanges.get().close(exchange);
                }
            }
        }

        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page)
                throws Exception {
            if (page != null && !page.wasCleared()) {
                views.get()
                        .requireUntouched(
                                page.isReference() ? page.getViewName() : page.getView(),
                                page.getModel(),
                                exchanges.get().currentOrNew(request, response),
                                request);
            }
        }

        @Override
        public void afterConcurrentHandlingStarted(
                HttpServletRequest request, HttpServletResponse response, Object handler) {
            Exchange exchange = exchangeOf(handler, response);
            if (exchange != null) {
                exchanges.get().keep(exchange, request);
            }
        }

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
            Exchange exchange = exchangeOf(handler, response);
            if (exchange != null && !exchange.asynchronous) {
                exchanges.get().close(exchange);
            }
        }
    }
}

package dev.pare.spring.internal.mvc;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pare.PareException;
import dev.pare.spring.CallerResolver;
import dev.pare.spring.internal.layers.Endpoint;
import dev.pare.spring.internal.layers.Resolver;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.server.DelegatingServerHttpResponse;
import org.springframework.http.server.ServletServerHttpResponse;

/**
 * Opens each request's {@link Exchange}, and finds it again from the response alone. That is all a converter is given,
 * and an emitter calls it from any thread, so nothing bound to a thread would do.
 */
public final class Exchanges {

    private final Resolver resolver;
    private final CallerResolver callers;

    /** The request holds each exchange strongly, so an entry lasts just as long as it is of use. */
    private final Cache<ServletResponse, Exchange> byResponse = Caffeine.newBuilder()
            .weakKeys()
            .weakValues()
            .executor(Runnable::run)
            .build();

    public Exchanges(Resolver resolver, CallerResolver callers) {
        this.resolver = resolver;
        this.callers = callers;
    }

    Exchange open(HttpServletRequest request, HttpServletResponse response, Endpoint endpoint) {
        Exchange exchange = new Exchange(request, response, endpoint, resolver, callers);
        request.setAttribute(Exchange.ATTRIBUTE, exchange);
        byResponse.put(innermost(response), exchange);
        return exchange;
    }

    /** The request's exchange. One that failed before it reached a handler has none yet. */
    Exchange of(HttpServletRequest request, HttpServletResponse response) {
        Exchange exchange = Exchange.of(request);
        return exchange != null ? exchange : open(request, response, Endpoints.NO_HANDLER);
    }

    /** The exchange that a converter is writing for, or null if the application is using the converter by itself. */
    @Nullable
    Exchange of(HttpOutputMessage message) {
        HttpOutputMessage output = message;
        while (output instanceof DelegatingServerHttpResponse wrapper) {
            output = wrapper.getDelegate();
        }
        if (!(output instanceof ServletServerHttpResponse servlet)) {
            return null;
        }
        Exchange exchange = byResponse.getIfPresent(innermost(servlet.getServletResponse()));
        // A container may use a response object again, for a request that has not reached a handler.
        if (exchange != null && Exchange.of(exchange.request) != exchange) {
            exchange = null;
        }
        if (output != message && (exchange == null || exchange.isErrorPage())) {
            throw new PareException("The request of this emitter has ended, so nothing more is written.");
        }
        return exchange;
    }

    private static ServletResponse innermost(ServletResponse response) {
        return response instanceof ServletResponseWrapper wrapper ? innermost(wrapper.getResponse()) : response;
    }
}

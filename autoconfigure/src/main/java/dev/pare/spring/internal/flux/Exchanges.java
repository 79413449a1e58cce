package dev.pare.spring.internal.flux;

import dev.pare.spring.ReactiveCallerResolver;
import dev.pare.spring.internal.layers.Resolver;
import dev.pare.spring.internal.web.Endpoints;
import java.util.function.Function;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/**
 * Opens each request's {@link Exchange} and puts it in the Reactor context, which is all that a writer can reach. That
 * is done around the whole {@code HttpHandler}, since exception handlers write outside the filters and may swallow a
 * failure.
 */
public final class Exchanges implements HttpHandlerDecoratorFactory, WebFilter, PriorityOrdered {

    private final Resolver resolver;
    private final ReactiveCallerResolver callers;
    private final Endpoints endpoints;

    public Exchanges(Resolver resolver, ReactiveCallerResolver callers, Endpoints endpoints) {
        this.resolver = resolver;
        this.callers = callers;
        this.endpoints = endpoints;
    }

    @Override
    public HttpHandler apply(HttpHandler handler) {
        return (request, response) -> {
            Exchange exchange = open(response);
            return handler.handle(request, response)
                    .then(Mono.defer(exchange::requireWhole))
                    .contextWrite(context -> context.put(Exchange.class, exchange));
        };
    }

    @Override
    public Mono<Void> filter(ServerWebExchange web, WebFilterChain chain) {
        return within(web, exchange -> chain.filter(web).doOnError(failure -> exchange.threw()));
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    /** Does a step with the exchange in its context, also if a filter has lost that or the dispatcher is called directly. */
    <T> Mono<T> within(ServerWebExchange web, Function<Exchange, Mono<T>> step) {
        return Mono.deferContextual(outer -> {
            Exchange exchange = find(web, outer);
            exchange.seenAs(web);
            return step.apply(exchange).contextWrite(context -> context.put(Exchange.class, exchange));
        });
    }

    private Exchange find(ServerWebExchange web, ContextView context) {
        Exchange known = web.getAttribute(Exchange.ATTRIBUTE);
        if (known != null) {
            return known;
        }
        return context.hasKey(Exchange.class) ? context.get(Exchange.class) : open(web.getResponse());
    }

    private Exchange open(ServerHttpResponse response) {
        return new Exchange(response, endpoints.noHandler(), resolver, callers);
    }
}

package dev.pare.spring.internal.flux;

import dev.pare.spring.internal.layers.Refusal;
import dev.pare.spring.internal.layers.Resolution;
import dev.pare.spring.internal.web.Endpoints;
import dev.pare.spring.internal.web.Headers;
import dev.pare.spring.internal.web.QueryString;
import dev.pare.spring.internal.web.Refusals;
import java.util.List;
import java.util.Objects;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.function.server.HandlerFunction;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Stands before the dispatcher's adapters: finds the caller and checks the client's parameters before a handler runs. */
final class ShapingAdapter implements HandlerAdapter {

    private final List<HandlerAdapter> adapters;
    private final Exchanges exchanges;
    private final Endpoints endpoints;

    ShapingAdapter(List<HandlerAdapter> adapters, Exchanges exchanges, Endpoints endpoints) {
        this.adapters = List.copyOf(adapters);
        this.exchanges = exchanges;
        this.endpoints = endpoints;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof HandlerMethod || handler instanceof HandlerFunction;
    }

    @Override
    public Mono<HandlerResult> handle(ServerWebExchange web, Object handler) {
        return exchanges.within(web, exchange -> {
            exchange.enter(
                    handler instanceof HandlerMethod method
                            ? endpoints.of(method.getBeanType(), method.getMethod())
                            : endpoints.functional());
            return exchange.resolution().flatMap(resolution -> {
                try {
                    readClient(resolution, web);
                } catch (Refusal refusal) {
                    return refuse(refusal, web).then(Mono.empty());
                }
                return adapterFor(handler).handle(web, handler);
            });
        });
    }

    private HandlerAdapter adapterFor(Object handler) {
        for (HandlerAdapter adapter : adapters) {
            if (adapter.supports(handler)) {
                return adapter;
            }
        }
        throw new IllegalStateException("No HandlerAdapter: " + handler);
    }

    private static void readClient(Resolution resolution, ServerWebExchange web) {
        String query = Objects.requireNonNullElse(web.getRequest().getURI().getRawQuery(), "");
        String unmatched = resolution.readClient(name -> QueryString.value(query, name));
        if (!unmatched.isEmpty()) {
            web.getResponse().getHeaders().set(Headers.UNMATCHED, unmatched);
        }
    }

    private static Mono<Void> refuse(Refusal refusal, ServerWebExchange web) {
        byte[] problem = Refusals.problem(refusal, web.getRequest().getPath().value());
        ServerHttpResponse response = web.getResponse();
        response.setStatusCode(HttpStatus.BAD_REQUEST);
        response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        response.getHeaders().setContentLength(problem.length);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(problem)));
    }
}

package dev.pare.spring;

import dev.pare.Caller;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Says who is calling a WebFlux application. Declare a bean of this type to replace the look-up through Spring Security.
 *
 * <p>It is asked once for each request, after the application's filters and in their Reactor context. Neither it nor
 * the caller it gives may block. An error fails the request.
 */
@FunctionalInterface
public interface ReactiveCallerResolver {

    /** The caller of this request, or nothing for an anonymous one; see {@link Caller#of}. */
    Mono<Caller> resolve(ServerWebExchange exchange);
}

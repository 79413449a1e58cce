package dev.pare.spring.internal.mvc;

import dev.pare.Caller;
import dev.pare.internal.shape.Layers;
import dev.pare.spring.CallerResolver;
import dev.pare.spring.internal.layers.Endpoint;
import dev.pare.spring.internal.layers.Resolution;
import dev.pare.spring.internal.layers.Resolver;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** What Pare knows of one request. It is kept as an attribute of that request, and follows it across threads. */
final class Exchange {

    static final String ATTRIBUTE = Exchange.class.getName();

    final HttpServletRequest request;
    final HttpServletResponse response;
    final Endpoint endpoint;

    private final Resolver resolver;
    private final CallerResolver callers;
    private final boolean errorPage;
    private volatile @Nullable Resolution resolution;
    private volatile @Nullable Returned returned;
    private volatile @Nullable Plan prepared;
    private volatile boolean failed;

    /** What a handler or an exception handler gave back, before any advice had it. */
    private record Returned(@Nullable Object body, @Nullable Endpoint exceptionHandler) {}

    /**
     * How one body is written.
     *
     * @param returned where paths start; an advice may since have put something else in its place
     */
    record Plan(Layers layers, @Nullable Object returned, Caller caller) {}

    Exchange(
            HttpServletRequest request,
            HttpServletResponse response,
            Endpoint endpoint,
            Resolver resolver,
            CallerResolver callers) {
        this.request = request;
        this.response = response;
        this.endpoint = endpoint;
        this.resolver = resolver;
        this.callers = callers;
        this.errorPage = request.getDispatcherType() == DispatcherType.ERROR;
    }

    static @Nullable Exchange of(HttpServletRequest request) {
        return (Exchange) request.getAttribute(ATTRIBUTE);
    }

    boolean isErrorPage() {
        return errorPage;
    }

    Resolution resolution() {
        Resolution known = resolution;
        if (known == null) {
            known = resolver.resolve(endpoint, new Watched(callers.resolve(request)));
            resolution = known;
            varyIfKnown();
        }
        return known;
    }

    void returned(@Nullable Object body, @Nullable Endpoint exceptionHandler) {
        returned = new Returned(body, exceptionHandler);
        prepared = null;
    }

    /** Resolves the shape of the body that is about to be written. */
    Plan prepare(@Nullable Object seen) {
        Returned known = Objects.requireNonNullElseGet(returned, () -> new Returned(seen, null));
        Plan plan = plan(known.body(), known.exceptionHandler());
        // The handler may have set a Vary of its own in place of ours.
        varyIfKnown();
        prepared = plan;
        return plan;
    }

    /** The plan that the advice prepared; without one, this is an emitter's item or a functional endpoint's body. */
    Plan take(Object body) {
        Plan plan = prepared;
        prepared = null;
        return plan != null ? plan : plan(body, null);
    }

    private Plan plan(@Nullable Object body, @Nullable Endpoint exceptionHandler) {
        Resolution known = resolution();
        Layers layers = exceptionHandler != null
                ? known.forError(body, exceptionHandler)
                : known.forBody(body, response.getStatus() / 100 == 2);
        return new Plan(layers, body, known.caller());
    }

    void fail() {
        failed = true;
    }

    /** Whether a body could not be written, and what was sent before it cannot be taken back. */
    boolean isBroken() {
        return failed && response.isCommitted();
    }

    private void varyIfKnown() {
        if (resolver.dependsOnCaller(endpoint)) {
            vary();
        }
    }

    private void vary() {
        if (!response.isCommitted()) {
            String present =
                    String.join(",", response.getHeaders(HttpHeaders.VARY)).toLowerCase(Locale.ROOT);
            if (!present.contains("authorization") || !present.contains("cookie")) {
                response.addHeader(HttpHeaders.VARY, "Authorization, Cookie");
            }
        }
    }

    /** Notices a rule asking about the caller where the declared type gave no sign of one. */
    private final class Watched implements Caller {

        private final Caller caller;
        private volatile boolean asked;

        Watched(Caller caller) {
            this.caller = caller;
        }

        private Caller ask() {
            if (!asked) {
                asked = true;
                vary();
            }
            return caller;
        }

        @Override
        public @Nullable Principal principal() {
            return ask().principal();
        }

        @Override
        public boolean hasRole(String role) {
            return ask().hasRole(role);
        }

        @Override
        public boolean hasAuthority(String authority) {
            return ask().hasAuthority(authority);
        }
    }
}

package dev.pare.spring.internal.layers;

import dev.pare.Caller;
import dev.pare.internal.shape.Layers;
import dev.pare.spring.internal.config.Settings;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/**
 * The layers of one request, as they become known: first the caller, then the client's parameters, last the body.
 * Emitters use it from other threads once {@link #settle()} has been called on the request's own.
 */
public final class Resolution {

    private final Resolver resolver;
    private final Endpoint endpoint;
    private final Caller caller;
    private volatile @Nullable Candidates candidates;
    private volatile ClientSelection client = ClientSelection.NONE;

    Resolution(Resolver resolver, Endpoint endpoint, Caller caller) {
        this.resolver = resolver;
        this.endpoint = endpoint;
        this.caller = caller;
    }

    public Caller caller() {
        return caller;
    }

    /** Evaluates the conditions that do not need the body, if that has not happened yet. */
    public void settle() {
        candidates();
    }

    private Candidates candidates() {
        Candidates known = candidates;
        if (known == null) {
            known = Candidates.all(resolver.rulebook, endpoint).narrowed(choice -> choice.narrowedFor(caller));
            candidates = known;
        }
        return known;
    }

    /**
     * Reads and checks the client's parameters.
     *
     * @param query gives the joined values of a parameter in the query string, or an empty string
     * @return the value of {@code Pare-Unmatched}, or an empty string
     * @throws Refusal if they cannot be used
     */
    public String readClient(UnaryOperator<String> query) {
        Settings settings = resolver.rulebook.settings();
        boolean read = endpoint.kind() == Endpoint.Kind.OWN
                && switch (settings.clientSelection()) {
                    case ALL -> true;
                    case ANNOTATED -> endpoint.isAnnotated();
                    case NONE -> false;
                };
        if (!read) {
            return "";
        }
        ClientSelections.Asked asked = resolver.clients.asked(name -> endpoint.binds(name) ? "" : query.apply(name));
        if (asked.isEmpty()) {
            return "";
        }
        List<Layers> possible = candidates().possibilities().stream()
                .map(this::outcome)
                .filter(Outcome::clientSelection)
                .map(Outcome::layers)
                .toList();
        if (!possible.isEmpty()) {
            client = resolver.clients.check(asked, endpoint, possible, caller);
        }
        return client.unmatched();
    }

    /** The layers for what the handler returned or emitted. The client's count only if the status is a success. */
    public Layers forBody(@Nullable Object body, boolean success) {
        if (body == null) {
            // Only what an advice puts around it will be written, and nothing may be evaluated.
            return outcome(Candidates.all(resolver.rulebook, endpoint)).layers().withoutIncludes();
        }
        if (body instanceof ProblemDetail) {
            return forError(body, null);
        }
        Outcome outcome = outcome(settledBy(body));
        if (!success) {
            return outcome.layers();
        }
        ClientSelection asked = outcome.clientSelection() ? client : ClientSelection.NONE;
        return outcome.layers()
                .and(asked.namesFields() ? Layers.NONE : outcome.defaultFields())
                .and(asked.layers());
    }

    /**
     * The layers for an error body: the server's, with includes only if the body is what they were written for.
     *
     * @param exceptionHandler the method that made the body, whose own annotations apply too
     */
    public Layers forError(@Nullable Object body, @Nullable Endpoint exceptionHandler) {
        Class<?> resource =
                endpoint.resource(resolver.catalogs.primary()).type().type();
        Layers layers =
                body != null && resource != Object.class && resources(body).anyMatch(resource::isInstance)
                        ? outcome(settledBy(body)).layers()
                        : outcome(candidates()).layers().withoutIncludes();
        if (exceptionHandler == null || body == null || !exceptionHandler.isAnnotated()) {
            return layers;
        }
        Resolution own = resolver.resolve(exceptionHandler, caller);
        Candidates settled = own.settledBy(body);
        return layers.and(Candidates.layers(settled.ofClass())).and(Candidates.layers(settled.ofMethod()));
    }

    /** The candidates with the choices made that wait for {@code returnObject}, if the body has exactly one. */
    private Candidates settledBy(Object body) {
        Candidates open = candidates();
        if (!open.isOpen()) {
            return open;
        }
        List<Object> resources = resources(body).limit(2).toList();
        return resources.size() == 1 ? open.narrowed(choice -> choice.narrowedFor(resources.get(0), caller)) : open;
    }

    private Stream<Object> resources(Object body) {
        return resolver.rulebook.setup().envelopes().resources(body);
    }

    private Outcome outcome(Candidates settled) {
        return settled.outcome(resolver.rulebook, endpoint);
    }
}

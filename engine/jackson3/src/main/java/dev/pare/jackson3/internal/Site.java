package dev.pare.jackson3.internal;

import dev.pare.internal.shape.Shape;
import dev.pare.internal.shape.State;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/**
 * A property or a list's elements, in one state: finds how values of a class are written there, and remembers the
 * answer for the last class, since most places only ever see one.
 */
final class Site {

    /**
     * How values of one class are written.
     *
     * @param writer null if it takes a guard to say whether the value is kept, or how many values it makes
     */
    record Route(Class<?> type, ValueSerializer<Object> serializer, BeanPath.@Nullable Writer writer) {}

    private final State state;
    private final boolean inOpenParent;
    private final BiFunction<Class<?>, SerializationContext, ValueSerializer<?>> serializers;

    // Threads race on this field harmlessly: a route is immutable, and each is right for its class.
    private @Nullable Route last;

    Site(
            State state,
            boolean inOpenParent,
            BiFunction<Class<?>, SerializationContext, ValueSerializer<?>> serializers) {
        this.state = state;
        this.inOpenParent = inOpenParent;
        this.serializers = serializers;
    }

    Route route(Class<?> type, SerializationContext context, Filter filter) {
        Route route = last;
        return route != null && route.type() == type ? route : lookUp(type, context, filter);
    }

    private Route lookUp(Class<?> type, SerializationContext context, Filter filter) {
        Route route = state.remember(new Key(this, type), Route.class, 2, () -> find(type, context, filter));
        if (!state.shape().isFull()) {
            last = route;
        }
        return route;
    }

    private record Key(Site site, Class<?> type) {}

    @SuppressWarnings("unchecked")
    private Route find(Class<?> type, SerializationContext context, Filter filter) {
        ValueSerializer<Object> serializer = (ValueSerializer<Object>) serializers.apply(type, context);
        return new Route(type, serializer, state.masker() != null ? null : writer(type, serializer, filter));
    }

    private BeanPath.@Nullable Writer writer(Class<?> type, ValueSerializer<Object> serializer, Filter filter) {
        if (!(serializer instanceof TrackedSerializer tracked)) {
            boolean neverNull = type == String.class || type == Boolean.class || Number.class.isAssignableFrom(type);
            boolean kept = SerializerKind.of(serializer) == SerializerKind.SCALAR
                    && (state.keepsPlainValues() || (neverNull && !state.dropsScalar()));
            return kept || inOpenParent ? new Bare(serializer) : null;
        }
        Shape.ClassRules rules = state.shape().rulesFor(type);
        if (tracked.writesPlainValues() && state.keepsPlainValues() && rules.isEmpty()) {
            return new Bare(tracked.serializer);
        }
        BeanPath.Writer direct = filter.direct(tracked, type, state.and(rules.fixed()));
        if (direct != null && rules.conditional().isEmpty()) {
            return direct;
        }
        boolean alwaysAnObject =
                tracked.kind == SerializerKind.MAP || (tracked.kind == SerializerKind.BEAN && !tracked.usesObjectId());
        return alwaysAnObject || inOpenParent ? new Filtered(tracked, state) : null;
    }

    /** Jackson's serializer, straight onto the generator. */
    private static final class Bare extends BeanPath.Writer {
        private final ValueSerializer<Object> serializer;

        Bare(ValueSerializer<Object> serializer) {
            this.serializer = serializer;
        }

        @Override
        void write(Object value, JsonGenerator out, SerializationContext context, Filter filter) {
            serializer.serialize(value, out, context);
        }
    }

    /** For a value that is sure to be kept, but whose inside is decided for each instance. */
    private static final class Filtered extends BeanPath.Writer {
        private final TrackedSerializer serializer;
        private final State state;

        Filtered(TrackedSerializer serializer, State state) {
            this.serializer = serializer;
            this.state = state;
        }

        @Override
        void write(Object value, JsonGenerator out, SerializationContext context, Filter filter) {
            filter.write(serializer, value, state, out, context, null);
        }
    }
}

package dev.pare.internal.beanpath;

import dev.pare.internal.shape.Shape;
import dev.pare.internal.shape.State;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A property, a key or a list's elements, in one state: finds how values of a class are written there, and keeps the
 * answers for the first few classes at hand, since most places only ever see one.
 */
final class Site {

    private static final int AT_HAND = 8;

    /**
     * How values of one class are written.
     *
     * @param writer null if it takes a guard to say whether the value is kept, or how many values it makes
     */
    record Route(
            Class<?> type,
            Serializer serializer,
            @Nullable Writer writer,
            @Nullable Route next,
            int count) {}

    /** Finds the mapper's serializer for a class at this place. */
    interface Serializers {
        Serializer find(Class<?> type, Pen pen) throws IOException;
    }

    private record Key(Site site, Class<?> type) {}

    private final State state;
    private final boolean inOpenParent;
    private final Serializers serializers;

    // Threads race on this field harmlessly: a route is immutable, and each is right for its class.
    private @Nullable Route routes;

    Site(State state, boolean inOpenParent, Serializers serializers) {
        this.state = state;
        this.inOpenParent = inOpenParent;
        this.serializers = serializers;
    }

    State state() {
        return state;
    }

    @Nullable
    Route onlyRoute() {
        Route first = routes;
        return first != null && first.next() == null ? first : null;
    }

    Route route(Class<?> type, Pen pen) throws IOException {
        Route first = routes;
        return first != null && first.type() == type ? first : lookUp(type, pen);
    }

    private Route lookUp(Class<?> type, Pen pen) throws IOException {
        Route first = routes;
        for (Route route = first; route != null; route = route.next()) {
            if (route.type() == type) {
                return route;
            }
        }
        int count = first == null ? 0 : first.count();
        if (count == AT_HAND && state.recall(new Key(this, type)) instanceof Route known) {
            return known;
        }
        Serializer serializer = serializers.find(type, pen);
        Writer writer = state.masker() != null ? null : writer(type, serializer, pen);
        Route route = new Route(type, serializer, writer, first, count + 1);
        if (count == AT_HAND) {
            return state.remember(new Key(this, type), Route.class, 2, () -> route);
        }
        if (state.shape().reserve(2)) {
            routes = route;
        }
        return route;
    }

    private @Nullable Writer writer(Class<?> type, Serializer serializer, Pen pen) {
        boolean kept = switch (serializer.output()) {
            case SCALAR -> state.keepsPlainValues() || !state.dropsScalar();
            case SCALAR_OR_NULL -> state.keepsPlainValues();
            case PLAIN ->
                state.keepsPlainValues() && state.shape().rulesFor(type).isEmpty();
            case OBJECT, UNKNOWN, UNTRACKED -> false;
        };
        if (kept) {
            return new Bare(serializer);
        }
        return switch (serializer.output()) {
            case SCALAR, SCALAR_OR_NULL, UNTRACKED -> inOpenParent ? new Bare(serializer) : null;
            case PLAIN, OBJECT, UNKNOWN -> underTypeRules(type, serializer, pen);
        };
    }

    private @Nullable Writer underTypeRules(Class<?> type, Serializer serializer, Pen pen) {
        Shape.ClassRules rules = state.shape().rulesFor(type);
        Writer direct = pen.direct(serializer, type, state.and(rules.fixed()));
        if (direct != null && rules.areFixed()) {
            return direct;
        }
        if (serializer.output() != Serializer.Output.OBJECT && !inOpenParent) {
            return null;
        }
        boolean nothingToDo = state.isOpen() && rules.isEmpty() && serializer.reportsContent(state.shape());
        return nothingToDo ? new Bare(serializer) : new ByInstance(serializer, state);
    }

    /** The mapper's serializer, straight onto the generator. */
    private static final class Bare extends Writer {
        private final Serializer serializer;

        Bare(Serializer serializer) {
            this.serializer = serializer;
        }

        @Override
        public void write(Object value, Pen pen) throws IOException {
            serializer.writeBare(value, pen);
        }
    }

    /** For a value that is sure to be kept, but whose inside is decided for each instance. */
    private static final class ByInstance extends Writer {
        private final Serializer serializer;
        private final State state;

        ByInstance(Serializer serializer, State state) {
            this.serializer = serializer;
            this.state = state;
        }

        @Override
        public void write(Object value, Pen pen) throws IOException {
            pen.write(serializer, value, state);
        }
    }
}

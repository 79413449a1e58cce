package dev.pare.jackson3.internal;

import dev.pare.PareException;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Writing;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * Applies one write's shape. For each value that is not under a guard already, it picks the cheapest way that is safe:
 * the {@link BeanPath}, Jackson's own serializer if no rule is under way, or else a {@link Guard}.
 */
final class Filter {

    final Writing writing;

    private final boolean beanPathAllowed;
    private boolean beanPath;
    private @Nullable JsonGenerator target;
    private @Nullable Filter forCopies;

    Filter(Writing writing, boolean beanPathAllowed) {
        this.writing = writing;
        this.beanPathAllowed = beanPathAllowed;
    }

    static Filter of(SerializationContext context) {
        if (context.getAttribute(Filter.class) instanceof Filter filter) {
            return filter;
        }
        throw new PareException("The writer has lost its shape, so nothing is written. Keep the attributes of the"
                + " ObjectWriter that you are given.");
    }

    /** Takes a value that reached its serializer with no guard around the generator. */
    void serialize(
            TrackedSerializer serializer,
            Object value,
            JsonGenerator out,
            SerializationContext context,
            @Nullable TypeSerializer ids) {
        if (target == null) {
            serializeRoot(serializer, value, out, context, ids);
        } else {
            // The bare generator is only ever handed on where no path reaches.
            Filter filter = out == target ? this : forCopies();
            filter.write(serializer, value, filter.writing.shape().open(), out, context, ids);
        }
    }

    private void serializeRoot(
            TrackedSerializer serializer,
            Object value,
            JsonGenerator out,
            SerializationContext context,
            @Nullable TypeSerializer ids) {
        target = out;
        beanPath = beanPathAllowed && BeanPath.suits(out, context);
        boolean finished = false;
        try {
            write(serializer, value, writing.root(), out, context, ids);
            writing.finish();
            finished = true;
        } finally {
            target = null;
            if (!finished) {
                writing.fail();
            }
        }
    }

    private Filter forCopies() {
        if (forCopies == null) {
            forCopies = new Filter(writing.forCopies(), false);
        }
        return forCopies;
    }

    void converted(Object source, @Nullable Object result) {
        writing.converted(source, result);
        if (target != null && !writing.rulesAt(source).isUnrestricted()) {
            forCopies().writing.converted(source, result);
        }
    }

    /** Writes a value whose name, if it has one, is written already. */
    void write(
            TrackedSerializer serializer,
            Object value,
            State state,
            JsonGenerator out,
            SerializationContext context,
            @Nullable TypeSerializer ids) {
        State entered = state.and(writing.rulesAt(value));
        BeanPath.Writer direct = ids == null ? direct(serializer, value.getClass(), entered) : null;
        if (direct != null) {
            direct.write(value, out, context, this);
        } else if (entered.isOpen() && serializer.kind != SerializerKind.CUSTOM) {
            serializer.run(value, out, context, ids);
        } else {
            new Guard(this, out, context, state, false).serialize(serializer, value, context, ids);
        }
    }

    /** The bean path's writer for a value, if it has one. {@code state} includes the rules of the value's type. */
    BeanPath.@Nullable Writer direct(TrackedSerializer serializer, Class<?> type, State state) {
        if (!beanPath || (state.isWaiting() && writing.envelopes().of(type) != null)) {
            return null;
        }
        return BeanPath.writer(serializer, state);
    }
}

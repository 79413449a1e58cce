package dev.pare.jackson3.internal;

import dev.pare.PareException;
import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Writing;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Applies one write's shape: takes each value that is not under a guard already, and hands it to the {@link Pen}. */
final class Filter {

    final Writing writing;

    private final Pen.Mode mode;
    private @Nullable GeneratorPen pen;
    private @Nullable JsonGenerator target;
    private @Nullable Filter forCopies;

    Filter(Writing writing, Pen.Mode mode) {
        this.writing = writing;
        this.mode = mode;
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
            forCopies = new Filter(writing.forCopies(), Pen.Mode.OFF);
        }
        return forCopies;
    }

    void converted(Object source, @Nullable Object result) {
        writing.converted(source, result);
        if (target != null && !writing.rulesAt(source).isUnrestricted()) {
            forCopies().writing.converted(source, result);
        }
    }

    private void write(
            TrackedSerializer serializer,
            Object value,
            State state,
            JsonGenerator out,
            SerializationContext context,
            @Nullable TypeSerializer ids) {
        try {
            pen(out, context)
                    .write(
                            ids == null
                                    ? SerializerView.of(serializer, value.getClass())
                                    : SerializerView.typed(serializer, ids),
                            value,
                            state);
        } catch (IOException e) {
            throw JacksonIOException.construct(e);
        }
    }

    GeneratorPen pen(JsonGenerator out, SerializationContext context) {
        GeneratorPen known = pen;
        if (known == null || known.out != out || known.context != context) {
            known = new GeneratorPen(this, out, context, mode);
            pen = known;
        }
        return known;
    }
}

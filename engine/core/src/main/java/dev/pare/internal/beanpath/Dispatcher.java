package dev.pare.internal.beanpath;

import dev.pare.PareException;
import dev.pare.internal.write.Writing;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Applies one write's shape: takes each value that is not under a guard already, and hands it to a {@link Pen} in the
 * state of its place. Not thread-safe.
 *
 * @param <G> the library's generator
 * @param <C> its context for one write
 */
public abstract class Dispatcher<G, C> {

    public final Writing writing;

    private final Pen.Mode mode;
    private @Nullable G target;
    private @Nullable Dispatcher<G, C> forCopies;
    private @Nullable Pen pen;
    private @Nullable G penGenerator;
    private @Nullable C penContext;

    protected Dispatcher(Writing writing, Pen.Mode mode) {
        this.writing = writing;
        this.mode = mode;
    }

    protected abstract Pen newPen(G out, C context, Pen.Mode mode);

    protected abstract Dispatcher<G, C> another(Writing writing, Pen.Mode mode);

    /** For a serializer that finds no dispatcher in its context. */
    public static PareException lost() {
        return new PareException("The writer has lost its shape, so nothing is written. Keep the attributes of the"
                + " ObjectWriter that you are given.");
    }

    /** Whether the root value has begun and not yet ended. */
    public final boolean isWriting() {
        return target != null;
    }

    /**
     * Takes a value that reached its serializer with no guard around the generator.
     *
     * @return false if there is nothing to prune, and the serializer is to run as it is. That is left to the caller to
     *     spare the stack of a deep document.
     */
    public final boolean take(Serializer serializer, Object value, G out, C context) throws IOException {
        if (target == null) {
            writeRoot(serializer, value, out, context);
            return true;
        }
        // The bare generator is only ever handed on where no path reaches.
        Dispatcher<G, C> dispatcher = out == target ? this : forCopies();
        return dispatcher
                .pen(out, context)
                .writeShaped(serializer, value, dispatcher.writing.shape().open());
    }

    private void writeRoot(Serializer serializer, Object value, G out, C context) throws IOException {
        target = out;
        boolean finished = false;
        try {
            pen(out, context).write(serializer, value, writing.root());
            writing.finish();
            finished = true;
        } finally {
            target = null;
            if (!finished) {
                writing.fail();
            }
        }
    }

    private Dispatcher<G, C> forCopies() {
        if (forCopies == null) {
            forCopies = another(writing.forCopies(), Pen.Mode.OFF);
        }
        return forCopies;
    }

    /** Notes that a converter's result is about to be written in place of its source. */
    public final void converted(Object source, @Nullable Object result) {
        writing.converted(source, result);
        if (target != null && !writing.rulesAt(source).isUnrestricted()) {
            forCopies().writing.converted(source, result);
        }
    }

    /** Each context has a pen of its own, since its settings may rule out the bean path. */
    public final Pen pen(G out, C context) {
        if (pen == null || penGenerator != out || penContext != context) {
            pen = newPen(out, context, mode);
            penGenerator = out;
            penContext = context;
        }
        return pen;
    }
}

package dev.pare.spring.internal.flux;

import dev.pare.PareException;
import dev.pare.internal.model.Catalog;
import dev.pare.internal.write.Writing;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;

/**
 * The writes of one call of an encoder: one for a single value, or one after another for a stream. It reaches the twin
 * of an encoder as a hint.
 */
final class Writings {

    private static final String HINT = Writings.class.getName();

    private @Nullable Item item;
    private @Nullable Writing current;
    private @Nullable Consumer<Item> stream;

    static Writings in(@Nullable Map<String, Object> hints) {
        return (Writings) Objects.requireNonNull(Objects.requireNonNull(hints).get(HINT));
    }

    Map<String, Object> addedTo(@Nullable Map<String, Object> hints) {
        return Hints.merge(hints, HINT, this);
    }

    /** Takes the next {@link Item}, and gives its body, which must be written before another is taken. */
    Object next(Object value) {
        Item next = (Item) value;
        item = next;
        if (stream != null) {
            stream.accept(next);
        }
        return next.body();
    }

    /** Whether the encoder is making its writer before the first item, which it does only for a stream. */
    boolean isStream() {
        return item == null;
    }

    /** Has the twin told of each item of a stream, just before it is written. */
    void beforeEach(Consumer<Item> listener) {
        stream = listener;
    }

    /** Starts the write of the item that was taken last. */
    Writing start(Catalog catalog) {
        Writing started = Objects.requireNonNull(item).start(catalog);
        current = started;
        return started;
    }

    /** Passes on what was written, unless something went wrong. */
    DataBuffer finish(DataBuffer written) {
        try {
            if (current != null) {
                current.finish();
            }
            return written;
        } catch (RuntimeException e) {
            DataBufferUtils.release(written);
            throw e;
        }
    }

    /** XML drops the one key of a tree at the root unless the writer is told not to, and a stream's is made too soon for that. */
    static PareException treeInXmlStream() {
        return new PareException(
                "A JsonNode in a stream cannot be shaped as XML. Return it as a single value, or use another format.");
    }
}

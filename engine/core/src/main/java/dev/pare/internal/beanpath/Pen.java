package dev.pare.internal.beanpath;

import dev.pare.internal.shape.State;
import dev.pare.internal.write.Writing;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The generator of one write, and the choice of how each value gets to it. Not thread-safe. */
public abstract class Pen {

    private final Writing writing;
    final Mode mode;

    /** How much of the bean path a write uses. All give the same bytes, which tests check. */
    public enum Mode {
        /** None: the guard does the work. */
        OFF,
        ON,
        /** As {@link #ON}, but each bean's writer is fused at its first use, and again at its second, when it knows its nested classes. */
        FUSED
    }

    protected Pen(Writing writing, Mode mode) {
        this.writing = writing;
        this.mode = mode;
    }

    /** Writes a value whose name, if it has one, is written already, in the cheapest way that is safe. */
    final void write(Serializer serializer, Object value, State state) throws IOException {
        if (!writeShaped(serializer, value, state)) {
            serializer.writeBare(value, this);
        }
    }

    /** Writes such a value, or returns false if its serializer may simply run on the bare generator. */
    final boolean writeShaped(Serializer serializer, Object value, State state) throws IOException {
        State entered = state.and(writing.rulesAt(value));
        Writer direct = direct(serializer, value.getClass(), entered);
        if (direct != null) {
            direct.write(value, this);
        } else if (entered.isOpen() && serializer.reportsContent(state.shape())) {
            return false;
        } else {
            serializer.writeGuarded(value, this, state, false);
        }
        return true;
    }

    /** The bean path's writer for a value, if it has one. {@code state} includes the rules of the value's type. */
    public final @Nullable Writer direct(Serializer serializer, Class<?> type, State state) {
        if (mode == Mode.OFF || (state.isWaiting() && writing.envelopes().of(type) != null)) {
            return null;
        }
        return Plan.of(serializer, state, this).writer();
    }

    /** Whether the mapper may write null for a property whose value is its own bean. */
    protected abstract boolean writesSelfReferencesAsNull();

    /** Opens an object; {@code size} is negative unless the number of its members is known. */
    protected abstract void startObject(Object source, int size) throws IOException;

    protected abstract void endObject() throws IOException;

    /** Opens an array; {@code size} is negative unless the number of its elements is known. */
    protected abstract void startArray(Object source, int size) throws IOException;

    protected abstract void endArray() throws IOException;

    /** Writes a name that {@link Member#encode} has made. */
    protected abstract void name(Object encoded) throws IOException;

    protected abstract void key(String key) throws IOException;

    protected abstract void string(String value) throws IOException;

    protected abstract void number(int value) throws IOException;

    protected abstract void number(long value) throws IOException;

    protected abstract void number(double value) throws IOException;

    protected abstract void flag(boolean value) throws IOException;

    protected abstract void nullValue() throws IOException;

    /** Throws what the mapper does for a failure below a member (a string) or an element (an integer) of a value. */
    protected abstract void rethrow(Throwable failure, Object from, Object step) throws IOException;
}

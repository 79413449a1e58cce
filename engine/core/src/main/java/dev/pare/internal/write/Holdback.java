package dev.pare.internal.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Delays the last elements of an array, so that a negative index can be matched without knowing the length. It keeps
 * the calls that would write them, not their output: a held object's getters have not been called yet, and never are if
 * it turns out to be pruned.
 */
public final class Holdback<X extends Exception> {

    /** What a call does to the nesting. */
    public enum Call {
        OPENS,
        CLOSES,
        /** It writes one whole value. */
        VALUE,
        OTHER
    }

    private final Cursor cursor;
    private final int length;
    private final Deque<List<Action<X>>> elements = new ArrayDeque<>();
    private List<Action<X>> current = new ArrayList<>();
    private int depth;

    /** Starts on the array that the cursor has just opened. */
    public Holdback(Cursor cursor) {
        this.cursor = cursor;
        this.length = cursor.lookBehind();
    }

    /** Takes a call, and makes those that need wait no longer. Returns false once the array has ended. */
    public boolean add(Call call, Action<X> action) throws X {
        current.add(action);
        if (call == Call.CLOSES && depth == 0) {
            while (!elements.isEmpty()) {
                release(elements.size());
            }
            for (Action<X> last : current) {
                last.run();
            }
            return false;
        }
        depth += call == Call.OPENS ? 1 : call == Call.CLOSES ? -1 : 0;
        if (depth == 0 && call != Call.OTHER) {
            elements.add(current);
            current = new ArrayList<>();
            if (elements.size() > length) {
                release(0);
            }
        }
        return true;
    }

    private void release(int fromEnd) throws X {
        cursor.release(elements.remove(), fromEnd);
    }
}

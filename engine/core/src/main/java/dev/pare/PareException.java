package dev.pare;

import org.jspecify.annotations.Nullable;

/** A rule is wrong, or cannot be applied. Whatever was being written is abandoned, never sent unshaped. */
public class PareException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** Creates one whose message gives the place, the cause and the fix. */
    public PareException(String message) {
        super(message);
    }

    /** Creates one for a failure of the application's code, such as a condition that threw. */
    public PareException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

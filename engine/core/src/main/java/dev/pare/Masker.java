package dev.pare;

/**
 * Replaces a masked value, for example by its last four digits. A profile names the bean with {@code masker}.
 * Implementations must be thread-safe; one that throws or returns null fails the response.
 */
@FunctionalInterface
public interface Masker {

    /**
     * Returns what is written in place of a string, number or boolean, given the text that would have been written.
     * Objects and arrays never get here: they are always {@code "**********"}.
     */
    String mask(String text);
}

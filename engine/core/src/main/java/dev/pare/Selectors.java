package dev.pare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes selectors from data. */
public final class Selectors {

    private static final Pattern PLAIN = Pattern.compile("[\\p{L}_@$][\\p{L}\\p{N}_@$-]*");

    private Selectors() {}

    /**
     * Turns a nesting of sets and maps into a selector: {@code Map.of("hobbies", Map.of(-1, Set.of("info")))} gives
     * {@code hobbies(-1(info))}.
     *
     * <p>A collection lists keys; a map gives each key either {@code true}, for its whole value, or a further nesting.
     * An integer is an index, {@code "__all__"} is every key or element, and any other string is a literal key, quoted
     * as needed.
     *
     * @throws PareException if the nesting is empty at some level or holds anything else
     */
    public static String from(Object nesting) {
        List<String> items = new ArrayList<>();
        if (nesting instanceof Map<?, ?> map) {
            map.forEach((key, below) ->
                    items.add(Boolean.TRUE.equals(below) ? step(key) : step(key) + "(" + from(below) + ")"));
        } else if (nesting instanceof Collection<?> keys) {
            keys.forEach(key -> items.add(step(key)));
        }
        if (items.isEmpty()) {
            throw new PareException("Cannot make a selector from " + nesting
                    + ". Give a set of keys, a map, or true for a whole value; a set or map must not be empty.");
        }
        items.sort(null);
        return String.join(",", items);
    }

    private static String step(@Nullable Object key) {
        if (key instanceof Integer || key instanceof Long) {
            return key.toString();
        }
        if (key instanceof String name) {
            return PLAIN.matcher(name).matches() ? name : "'" + name.replace("'", "''") + "'";
        }
        throw new PareException("Cannot make a selector from the key " + key + ". Use a string or an integer.");
    }
}

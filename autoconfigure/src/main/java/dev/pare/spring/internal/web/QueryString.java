package dev.pare.spring.internal.web;

import dev.pare.spring.internal.layers.Refusal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads parameters from the query string alone: a form's fields are the handler's, and reading them would use up its body. */
public final class QueryString {

    private QueryString() {}

    /**
     * The decoded values of a parameter, joined by commas, or an empty string.
     *
     * @param query as it was sent, still percent-encoded
     * @throws Refusal if a value cannot be decoded
     */
    public static String value(String query, String name) {
        StringJoiner values = null;
        for (int start = 0, end; start < query.length(); start = end + 1) {
            end = query.indexOf('&', start);
            end = end < 0 ? query.length() : end;
            int from = startOfValue(query, start, end, name);
            if (from < end) {
                String value = decode(query.substring(from, end));
                if (value == null) {
                    throw new Refusal(
                            name, 1, "the value is not percent-encoded properly", "Write a '%' itself as %25.");
                }
                values = (values == null ? new StringJoiner(",") : values).add(value);
            }
        }
        return values == null ? "" : values.toString();
    }

    /** Where the value of one pair starts if it has this name, else its end. */
    private static int startOfValue(String query, int start, int end, String name) {
        boolean encoded = false;
        for (int i = start; i < end; i++) {
            char c = query.charAt(i);
            if (c == '=') {
                boolean named = encoded
                        ? name.equals(decode(query.substring(start, i)))
                        : i - start == name.length() && query.startsWith(name, start);
                return named ? i + 1 : end;
            }
            encoded |= c == '%' || c == '+';
        }
        return end;
    }

    private static @Nullable String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }
}

package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.layers.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads parameters from the query string alone: a form's fields are the handler's, and reading them would use up its body. */
final class QueryString {

    private QueryString() {}

    /** The decoded values of a parameter, joined by commas, or an empty string. */
    static String value(HttpServletRequest request, String name) {
        String query = request.getQueryString();
        if (query == null) {
            // MockMvc's param() sets no query string. A real GET has no parameters but those of its query.
            String[] values = "GET".equals(request.getMethod()) ? request.getParameterValues(name) : null;
            return values == null ? "" : String.join(",", values);
        }
        StringJoiner values = new StringJoiner(",");
        for (String pair : StringUtils.delimitedListToStringArray(query, "&")) {
            int equals = pair.indexOf('=');
            if (equals > 0 && equals < pair.length() - 1 && name.equals(decode(pair.substring(0, equals)))) {
                String value = decode(pair.substring(equals + 1));
                if (value == null) {
                    throw new Refusal(
                            name, 1, "the value is not percent-encoded properly", "Write a '%' itself as %25.");
                }
                values.add(value);
            }
        }
        return values.toString();
    }

    private static @Nullable String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }
}

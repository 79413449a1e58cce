package dev.pare.spring.internal.config;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a {@code pare.*} property, cut into its parts.
 *
 * @param parts those after {@code pare}, less a final list index
 * @param index the final list index, or -1
 * @param variable whether it is written as an environment variable, where one name can span several parts
 */
record PropertyName(List<String> parts, int index, boolean variable) {

    private static final Pattern PART = Pattern.compile("\\[([^\\]]*)]|([^.\\[\\]]+)");

    /** A byte-order mark or a non-breaking space, also as it looks when UTF-8 is read as Latin-1, as .properties files are. */
    private static final Pattern MARK = Pattern.compile("^[^\\x00-\\x7F]+");

    private static final Pattern MISPLACED = Pattern.compile("\\.pare\\.(profiles|always|callers)\\b");

    /** What Kubernetes defines for a service whose name starts with "pare". */
    private static final Pattern SERVICE_LINK =
            Pattern.compile("PARE(_.+)?_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT(_\\d+_.+)?)");

    /** Returns null if the property is not Pare's. */
    static @Nullable PropertyName parse(String written) {
        String name = MARK.matcher(written).replaceFirst("").strip();
        boolean variable = name.regionMatches(true, 0, "pare_", 0, 5) && name.indexOf('.') < 0;
        if (variable ? SERVICE_LINK.matcher(name).matches() : !name.regionMatches(true, 0, "pare.", 0, 5)) {
            return null;
        }
        List<String> parts = variable
                ? Arrays.stream(name.substring(5).toLowerCase(Locale.ROOT).split("_"))
                        .filter(part -> !part.isEmpty())
                        .toList()
                : PART.matcher(name.substring(5))
                        .results()
                        .map(part -> Objects.requireNonNullElse(part.group(1), part.group(2))
                                .strip())
                        .toList();
        int last = parts.size() - 1;
        return last > 0 && isIndex(parts.get(last))
                ? new PropertyName(parts.subList(0, last), Integer.parseInt(parts.get(last)), variable)
                : new PropertyName(parts, -1, variable);
    }

    /** Whether this would be Pare's, had its file not been saved as UTF-16 and read byte by byte. */
    static boolean isMisreadUtf16(String written) {
        return written.indexOf('\0') >= 0 && parse(written.replaceAll("[\\x00\\xFE\\xFF]", "")) != null;
    }

    /** Whether this would be one of Pare's rules, were it not below some other key. */
    static boolean isMisplaced(String written) {
        return MISPLACED.matcher(written).find();
    }

    static boolean isIndex(String part) {
        return part.matches("\\d{1,6}");
    }
}

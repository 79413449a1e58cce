package dev.pare.internal.shape;

import dev.pare.Names;
import java.util.function.UnaryOperator;

/**
 * The names of one property of a bean.
 *
 * @param wire what the mapper that is writing calls it
 * @param alias what the application's JSON mapper calls it. Rules match either, so that asking for a format whose
 *     mapper has other names is no way round them.
 * @param java its own name
 */
public record Property(String wire, String alias, String java) {

    /** The same property with all its names changed, as unwrapping with a prefix does. */
    public Property map(UnaryOperator<String> change) {
        return new Property(change.apply(wire), change.apply(alias), change.apply(java));
    }

    /** The name that is written. */
    public String shown(Names names) {
        return switch (names) {
            case WIRE -> wire;
            case JAVA -> java;
            case SNAKE_CASE -> joinWords("_");
            case KEBAB_CASE -> joinWords("-");
            case CAMEL_CASE -> joinWords("");
        };
    }

    /** Says that two properties end up with one name. */
    public static String clash(Property first, Property second, Names names) {
        return "The properties '" + first.wire + "' and '" + second.wire + "' are both written as '"
                + first.shown(names) + "' with names = " + names;
    }

    private String joinWords(String separator) {
        StringBuilder name = new StringBuilder();
        boolean inWords = false;
        for (int i = 0; i < wire.length(); i++) {
            char c = wire.charAt(i);
            if (!inWords) {
                // What leads a name, as in _links or @id, is a mark and not a separator.
                inWords = Character.isLetterOrDigit(c);
                name.append(Character.toLowerCase(c));
            } else if (!isSeparator(c)) {
                boolean starts = startsWord(i);
                name.append(starts ? separator : "");
                name.append(starts && separator.isEmpty() ? Character.toUpperCase(c) : Character.toLowerCase(c));
            }
        }
        return name.toString();
    }

    private boolean startsWord(int i) {
        char before = wire.charAt(i - 1);
        boolean lowerFollows = i + 1 < wire.length() && Character.isLowerCase(wire.charAt(i + 1));
        return isSeparator(before)
                || (Character.isUpperCase(wire.charAt(i)) && (!Character.isUpperCase(before) || lowerFollows));
    }

    private static boolean isSeparator(char c) {
        return c == '_' || c == '-' || c == ' ';
    }
}

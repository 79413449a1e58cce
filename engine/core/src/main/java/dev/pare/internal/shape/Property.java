package dev.pare.internal.shape;

import dev.pare.Names;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The names of one property of a bean.
 *
 * @param wire what the mapper that is writing calls it
 * @param aliases what else it is called, by the application's JSON mapper or in a supertype. Rules match these too, so
 *     that neither another format nor a subclass that renames it is a way round them.
 * @param java its own name
 */
public record Property(String wire, Set<String> aliases, String java) {

    public Property {
        aliases = aliases.stream().filter(alias -> !alias.equals(wire)).collect(Collectors.toUnmodifiableSet());
    }

    /** One that has no other name. */
    public static Property named(String name) {
        return new Property(name, Set.of(), name);
    }

    boolean isCalled(String name) {
        return wire.equals(name) || aliases.contains(name);
    }

    /** The same property with all its names changed, as unwrapping with a prefix does. */
    public Property map(UnaryOperator<String> change) {
        return new Property(
                change.apply(wire), aliases.stream().map(change).collect(Collectors.toSet()), change.apply(java));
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

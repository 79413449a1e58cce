package dev.pare;

/** How the names of properties are written. Keys of maps and trees are data, and are never renamed. */
public enum Names {
    /** As the mapper writes them. */
    WIRE,
    /** The property's own name, in place of its alias. */
    JAVA,
    /** The mapper's name, as {@code first_name}. */
    SNAKE_CASE,
    /** The mapper's name, as {@code firstName}. */
    CAMEL_CASE,
    /** The mapper's name, as {@code first-name}. */
    KEBAB_CASE
}

package dev.pare;

/** A model that knows which of its properties were given, for {@link Omit#UNSET}. */
@FunctionalInterface
public interface PresenceAware {

    /** Whether the property with this Java name was given a value, null included. */
    boolean wasSet(String property);
}

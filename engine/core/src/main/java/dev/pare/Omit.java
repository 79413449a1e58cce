package dev.pare;

/** Drops members of objects and maps for their values. Elements of arrays are never dropped. */
public enum Omit {
    /** Values that are written as null. */
    NULLS,
    /** What Jackson's {@code NON_EMPTY} drops: null, absent, and empty strings, arrays, collections and maps. */
    EMPTY,
    /**
     * Values equal to that of a fresh instance; without a no-argument constructor, to the declared
     * {@code @JsonProperty(defaultValue)}; failing that, to the type's zero (null, 0, false or empty).
     */
    DEFAULTS,
    /**
     * Values that were never given, as against given as null: a null reference to an {@code Optional}, an undefined
     * {@code JsonNullable}, or what a {@link PresenceAware} model reports.
     */
    UNSET
}

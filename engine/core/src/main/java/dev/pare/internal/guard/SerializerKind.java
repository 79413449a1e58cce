package dev.pare.internal.guard;

import dev.pare.internal.model.Reflection;
import dev.pare.internal.write.Traits;

/** What is known of a serializer's output. Only the library's own classes are trusted; a subclass is {@link #CUSTOM}. */
public enum SerializerKind {
    /** One string, number, boolean or null. */
    SCALAR,
    /** A date or time: a scalar, or an array of numbers. */
    TEMPORAL,
    BEAN,
    BEAN_AS_ARRAY,
    COLLECTION,
    MAP,
    /** {@code @JsonValue}, or a converter. */
    SUBSTITUTE,
    /** A reference, a stream, a tree, a raw value and the like. */
    OTHER,
    CUSTOM;

    public Traits.Style style() {
        return switch (this) {
            case COLLECTION -> Traits.Style.COLLECTION;
            case BEAN_AS_ARRAY -> Traits.Style.POSITIONAL;
            case SUBSTITUTE, CUSTOM -> Traits.Style.CUSTOM;
            case SCALAR, TEMPORAL, BEAN, MAP, OTHER -> Traits.Style.PLAIN;
        };
    }

    /** Whether this writes a simple value, to which no rule of a type can apply, so that it need not be tracked. */
    public boolean isSimple(Class<?> valueType) {
        return this == SCALAR && (Reflection.isJdk(valueType) || Enum.class.isAssignableFrom(valueType));
    }
}

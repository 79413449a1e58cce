package dev.pare.jackson3.internal;

import dev.pare.internal.write.Traits;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.jackson.JacksonSerializableSerializer;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.jdk.ByteArraySerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.jdk.StaticListSerializerBase;
import tools.jackson.databind.ser.std.ArraySerializerBase;
import tools.jackson.databind.ser.std.AsArraySerializerBase;
import tools.jackson.databind.ser.std.StdConvertingSerializer;
import tools.jackson.databind.ser.std.StdScalarSerializer;
import tools.jackson.databind.ser.std.ToStringSerializerBase;

/** What is known of a serializer's output. Only Jackson's own classes are trusted; a subclass is {@link #CUSTOM}. */
enum SerializerKind {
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

    static SerializerKind of(ValueSerializer<?> serializer, Class<?> valueType) {
        String name = serializer.getClass().getName();
        if (!name.startsWith("tools.jackson.databind.") && !name.startsWith("tools.jackson.dataformat.xml.")) {
            return CUSTOM;
        }
        if (serializer instanceof BeanSerializerBase) {
            return name.endsWith("BeanAsArraySerializer") ? BEAN_AS_ARRAY : BEAN;
        }
        if (serializer instanceof StdScalarSerializer
                || serializer instanceof ToStringSerializerBase
                || serializer instanceof ByteArraySerializer
                || serializer.handledType() == char[].class) {
            return SCALAR;
        }
        if (name.startsWith("tools.jackson.databind.ext.javatime.")) {
            return TEMPORAL;
        }
        if (serializer instanceof AsArraySerializerBase
                || serializer instanceof ArraySerializerBase
                || serializer instanceof StaticListSerializerBase) {
            return COLLECTION;
        }
        if (serializer instanceof JsonValueSerializer || serializer instanceof StdConvertingSerializer) {
            return SUBSTITUTE;
        }
        if (serializer instanceof JacksonSerializableSerializer && !JsonNode.class.isAssignableFrom(valueType)) {
            return CUSTOM;
        }
        return serializer instanceof MapSerializer ? MAP : OTHER;
    }

    /** The kind of any serializer of a shaped mapper, tracked or not. */
    static SerializerKind of(ValueSerializer<?> serializer) {
        return serializer instanceof TrackedSerializer tracked ? tracked.kind : of(serializer, Object.class);
    }

    Traits.Style style() {
        return switch (this) {
            case COLLECTION -> Traits.Style.COLLECTION;
            case BEAN_AS_ARRAY -> Traits.Style.POSITIONAL;
            case SUBSTITUTE, CUSTOM -> Traits.Style.CUSTOM;
            case SCALAR, TEMPORAL, BEAN, MAP, OTHER -> Traits.Style.PLAIN;
        };
    }
}

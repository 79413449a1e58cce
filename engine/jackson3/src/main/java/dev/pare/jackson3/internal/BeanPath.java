package dev.pare.jackson3.internal;

import dev.pare.internal.shape.State;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.std.NullSerializer;

/**
 * The part of the filter that is fast. For a plain bean or list in a given state it works out once which properties
 * survive and in which states, so that a write looks up no names, keeps no cursor and goes straight to the generator.
 * Whatever is not plain, it hands to a {@link Guard}.
 */
final class BeanPath {

    /** Writes values of one serializer in one state. Thread-safe. */
    abstract static class Writer {
        abstract void write(Object value, JsonGenerator out, SerializationContext context, Filter filter);
    }

    private record Plan(@Nullable Writer writer) {}

    private BeanPath() {}

    /** Whether a write has none of the settings that make Jackson's plain serializers do something else. */
    static boolean suits(JsonGenerator out, SerializationContext context) {
        return context.getActiveView() == null
                && !context.isEnabled(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)
                && !context.isEnabled(SerializationFeature.APPLY_JSON_INCLUDE_FOR_CONTAINERS)
                && context.getDefaultNullValueSerializer().getClass() == NullSerializer.class
                && out.canOmitProperties()
                && !XmlSupport.isXml(out);
    }

    static @Nullable Writer writer(TrackedSerializer serializer, State state) {
        boolean candidate = serializer.kind == SerializerKind.BEAN || serializer.kind == SerializerKind.COLLECTION;
        if (!candidate || state.masker() != null || state.isSeeking()) {
            return null;
        }
        int weight = serializer.serializer instanceof BeanSerializerBase bean ? 2 + 2 * bean.propertyCount() : 4;
        return state.remember(serializer, Plan.class, weight, () -> plan(serializer, state))
                .writer();
    }

    private static Plan plan(TrackedSerializer serializer, State state) {
        if (Internals.isPlainBean(serializer.serializer)) {
            return new Plan(BeanWriter.of(serializer, state));
        }
        boolean plainList = Internals.isPlainList(serializer.serializer) && !state.hasIndexes();
        return new Plan(plainList ? new ListWriter(serializer, state) : null);
    }
}

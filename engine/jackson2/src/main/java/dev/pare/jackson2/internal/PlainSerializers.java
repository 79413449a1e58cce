package dev.pare.jackson2.internal;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.impl.IndexedListSerializer;
import com.fasterxml.jackson.databind.ser.std.AsArraySerializerBase;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.CollectionSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import dev.pare.internal.model.Reflection;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises those of Jackson's serializers that have no option set, so that the bean path can write in their place. */
final class PlainSerializers {

    private static final List<Field> LIST_OPTIONS =
            Reflection.fields(AsArraySerializerBase.class, "_valueTypeSerializer", "_unwrapSingle");
    private static final List<Field> MAP_OPTIONS = Reflection.fields(
            MapSerializer.class,
            "_valueTypeSerializer",
            "_filterId",
            "_suppressableValue",
            "_suppressNulls",
            "_inclusionChecker",
            "_sortKeys");
    private static final List<Field> LIST_PROPERTY = Reflection.fields(AsArraySerializerBase.class, "_property");
    private static final List<Field> MAP_PROPERTY = Reflection.fields(MapSerializer.class, "_property");

    private PlainSerializers() {}

    /** Whether a serializer writes an object of its properties and nothing else, as long as no view is active. */
    static boolean isPlainBean(JsonSerializer<?> serializer) {
        return serializer.getClass() == BeanSerializer.class
                && !serializer.usesObjectId()
                && !Internals.isFiltered((BeanSerializerBase) serializer);
    }

    /** Whether a serializer writes an array of a collection's elements and nothing else. False if there is no telling. */
    static boolean isPlainList(JsonSerializer<?> serializer) {
        return (serializer.getClass() == IndexedListSerializer.class
                        || serializer.getClass() == CollectionSerializer.class)
                && !LIST_PROPERTY.isEmpty()
                && Reflection.areUnset(LIST_OPTIONS, serializer);
    }

    /** Whether a serializer writes an object of all a map's entries, in their order. False if there is no telling. */
    static boolean isPlainMap(JsonSerializer<?> serializer) {
        return serializer.getClass() == MapSerializer.class
                && !MAP_PROPERTY.isEmpty()
                && Reflection.areUnset(MAP_OPTIONS, serializer);
    }

    /** The property that a plain list or map is the value of. */
    static @Nullable BeanProperty propertyOf(JsonSerializer<?> plain) {
        return (BeanProperty)
                Reflection.read((plain instanceof MapSerializer ? MAP_PROPERTY : LIST_PROPERTY).get(0), plain);
    }
}

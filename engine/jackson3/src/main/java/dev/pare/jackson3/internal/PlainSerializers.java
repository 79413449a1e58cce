package dev.pare.jackson3.internal;

import dev.pare.internal.model.Reflection;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.UnrolledBeanSerializer;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.jdk.CollectionSerializer;
import tools.jackson.databind.ser.jdk.IndexedListSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.std.AsArraySerializerBase;
import tools.jackson.databind.ser.std.StdContainerSerializer;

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
    private static final List<Field> LIST_PROPERTY = Reflection.fields(StdContainerSerializer.class, "_property");

    private PlainSerializers() {}

    /** Whether a serializer writes an object of its properties and nothing else, as long as no view is active. */
    static boolean isPlainBean(ValueSerializer<?> serializer) {
        return (serializer.getClass() == BeanSerializer.class || serializer.getClass() == UnrolledBeanSerializer.class)
                && !serializer.usesObjectId()
                && ((BeanSerializerBase) serializer).getFilterId() == null;
    }

    /** Whether a serializer writes an array of a collection's elements and nothing else. False if there is no telling. */
    static boolean isPlainList(ValueSerializer<?> serializer) {
        return (serializer.getClass() == IndexedListSerializer.class
                        || serializer.getClass() == CollectionSerializer.class)
                && !LIST_PROPERTY.isEmpty()
                && Reflection.areUnset(LIST_OPTIONS, serializer);
    }

    /** Whether a serializer writes an object of all a map's entries, in their order. False if there is no telling. */
    static boolean isPlainMap(ValueSerializer<?> serializer) {
        return serializer.getClass() == MapSerializer.class
                && !LIST_PROPERTY.isEmpty()
                && Reflection.areUnset(MAP_OPTIONS, serializer);
    }

    /** The property that a plain list or map is the value of. */
    static @Nullable BeanProperty propertyOf(ValueSerializer<?> plain) {
        return (BeanProperty) Reflection.read(LIST_PROPERTY.get(0), plain);
    }
}

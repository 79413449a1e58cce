package dev.pare.jackson2.internal;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.deser.impl.PropertyBasedObjectIdGenerator;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.jsontype.impl.AsExistingPropertyTypeSerializer;
import com.fasterxml.jackson.databind.ser.AnyGetterWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.IndexedListSerializer;
import com.fasterxml.jackson.databind.ser.impl.ObjectIdWriter;
import com.fasterxml.jackson.databind.ser.std.AsArraySerializerBase;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.CollectionSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import dev.pare.internal.model.Reflection;
import dev.pare.internal.shape.Property;
import dev.pare.internal.write.Traits;
import java.lang.reflect.Field;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what Jackson's serializers know but do not tell. */
final class Internals {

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
    private static final List<Field> ANY_GETTER =
            Reflection.fields(AnyGetterWriter.class, "_property", "_accessor", "_serializer");

    private Internals() {}

    /** A guarded copy of Jackson's own any-getter writer; any other is returned as it is. */
    static AnyGetterWriter guarded(AnyGetterWriter writer) {
        if (writer.getClass() != AnyGetterWriter.class || ANY_GETTER.isEmpty()) {
            return writer;
        }
        List<Object> parts = ANY_GETTER.stream()
                .map(field -> Objects.requireNonNull(Reflection.read(field, writer)))
                .toList();
        return new GuardedAnyGetter(
                writer, (BeanProperty) parts.get(0), (AnnotatedMember) parts.get(1), (JsonSerializer<?>) parts.get(2));
    }

    /** The name of the bean's own property that serves as its type id, if one does. */
    static @Nullable String existingTypeId(@Nullable TypeSerializer ids) {
        return ids instanceof AsExistingPropertyTypeSerializer ? ids.getPropertyName() : null;
    }

    static Traits.@Nullable ObjectId objectId(BeanSerializerBase bean) {
        ObjectIdWriter ids = bean.usesObjectId() ? new Copy(bean).objectIds() : null;
        if (ids == null) {
            return null;
        }
        if (ids.propertyName != null) {
            String name = ids.propertyName.getValue();
            return new Traits.ObjectId(new Property(name, name, name), true);
        }
        // Jackson moves the id's property to the front, unless it is then ignored; so ask the generator if we can.
        Object id = Reflection.fields(PropertyBasedObjectIdGenerator.class, "_property").stream()
                .filter(field -> ids.generator instanceof PropertyBasedObjectIdGenerator)
                .map(field -> Reflection.read(field, ids.generator))
                .findFirst()
                .orElseGet(() -> bean.properties().next());
        String name = ((PropertyWriter) id).getName();
        for (Iterator<PropertyWriter> writers = bean.properties(); writers.hasNext(); ) {
            if (writers.next() instanceof GuardedProperty guarded
                    && guarded.getName().equals(name)) {
                return new Traits.ObjectId(guarded.names, false);
            }
        }
        return new Traits.ObjectId(new Property(name, name, name), false);
    }

    /** Whether a serializer writes an object of its properties and nothing else, as long as no view is active. */
    static boolean isPlainBean(JsonSerializer<?> serializer) {
        return serializer.getClass() == BeanSerializer.class
                && !serializer.usesObjectId()
                && !new Copy((BeanSerializerBase) serializer).isFiltered();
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

    private static final class Copy extends BeanSerializer {

        private static final long serialVersionUID = 1L;

        Copy(BeanSerializerBase bean) {
            super(bean);
        }

        boolean isFiltered() {
            return _propertyFilterId != null;
        }

        ObjectIdWriter objectIds() {
            return _objectIdWriter;
        }
    }
}

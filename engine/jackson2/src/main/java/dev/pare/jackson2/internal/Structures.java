package dev.pare.jackson2.internal;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.ContainerSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import com.fasterxml.jackson.databind.ser.std.StdKeySerializers;
import dev.pare.internal.beanpath.Member;
import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.beanpath.Serializer;
import dev.pare.internal.beanpath.Structure;
import dev.pare.internal.shape.State;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes those of Jackson's serializers for beans, collections and maps that do nothing special. */
final class Structures {

    private Structures() {}

    static @Nullable Structure of(JsonSerializer<?> serializer, SerializerProvider context) {
        if (PlainSerializers.isPlainBean(serializer)) {
            List<Member> members = new ArrayList<>();
            serializer.properties().forEachRemaining(writer -> members.add(new PropertyView(writer)));
            return new Structure.Bean(List.copyOf(members));
        }
        if (PlainSerializers.isPlainList(serializer)) {
            return new OfCollection((ContainerSerializer<?>) serializer);
        }
        return PlainSerializers.isPlainMap(serializer) && keepsStringKeys((MapSerializer) serializer, context)
                ? new OfMap((MapSerializer) serializer)
                : null;
    }

    private static boolean keepsStringKeys(MapSerializer map, SerializerProvider context) {
        JsonSerializer<?> keys = map.getKeySerializer();
        if (keys != null && keys.getClass() == StdKeySerializers.Dynamic.class) {
            try {
                keys = context.findKeySerializer(String.class, PlainSerializers.propertyOf(map));
            } catch (JsonMappingException cannotBeWritten) {
                // The map's own serializer meets the same fault, and reports it.
                return false;
            }
        }
        return keys != null && keys.getClass() == StdKeySerializers.StringKeySerializer.class;
    }

    private static Serializer content(ContainerSerializer<?> container, Class<?> type, Pen pen) throws IOException {
        SerializerProvider context = GeneratorPen.of(pen).context;
        JsonSerializer<?> found = container.getContentSerializer();
        if (found == null) {
            JavaType declared = container.getContentType();
            BeanProperty property = PlainSerializers.propertyOf(container);
            found = declared.hasGenericTypes()
                    ? context.findContentValueSerializer(context.constructSpecializedType(declared, type), property)
                    : context.findContentValueSerializer(type, property);
        }
        return SerializerView.of(found, type);
    }

    private record OfCollection(ContainerSerializer<?> serializer) implements Structure.Elements {
        @Override
        public Collection<?> of(Object value) {
            return (Collection<?>) value;
        }

        @Override
        public Serializer serializerFor(Class<?> element, Pen pen) throws IOException {
            return content(serializer, element, pen);
        }
    }

    private record OfMap(MapSerializer serializer) implements Structure.Entries {
        @Override
        public boolean arePlain(Pen pen) {
            return !GeneratorPen.of(pen).context.isEnabled(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
        }

        @Override
        public boolean areCounted() {
            return false;
        }

        @Override
        public Set<? extends Map.Entry<?, ?>> of(Object value) {
            return ((Map<?, ?>) value).entrySet();
        }

        @Override
        public Serializer serializerFor(Class<?> entryValue, Pen pen) throws IOException {
            return content(serializer, entryValue, pen);
        }

        @Override
        public void writeEntry(Map.Entry<?, ?> entry, Pen pen, State object) throws IOException {
            GeneratorPen jackson = GeneratorPen.of(pen);
            serializer.serializeWithoutTypeInfo(
                    Collections.singletonMap(entry.getKey(), entry.getValue()),
                    jackson.guard(object, false),
                    jackson.context);
        }

        @Override
        public void writeAll(Object value, Pen pen, State state) throws IOException {
            GeneratorPen jackson = GeneratorPen.of(pen);
            serializer.serialize((Map<?, ?>) value, jackson.guard(state, false), jackson.context);
        }
    }
}

package dev.pare.jackson3.internal;

import dev.pare.internal.beanpath.Member;
import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.beanpath.Serializer;
import dev.pare.internal.beanpath.Structure;
import dev.pare.internal.shape.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.jdk.JDKKeySerializers;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.std.StdContainerSerializer;

/** Describes those of Jackson's serializers for beans, collections and maps that do nothing special. */
final class Structures {

    private Structures() {}

    static @Nullable Structure of(ValueSerializer<?> serializer, SerializationContext context) {
        if (PlainSerializers.isPlainBean(serializer)) {
            List<Member> members = new ArrayList<>();
            serializer.properties().forEachRemaining(writer -> members.add(new PropertyView(writer)));
            return new Structure.Bean(List.copyOf(members));
        }
        if (PlainSerializers.isPlainList(serializer)) {
            return new OfCollection((StdContainerSerializer<?>) serializer);
        }
        return PlainSerializers.isPlainMap(serializer) && keepsStringKeys((MapSerializer) serializer, context)
                ? new OfMap((MapSerializer) serializer)
                : null;
    }

    private static boolean keepsStringKeys(MapSerializer map, SerializationContext context) {
        ValueSerializer<?> keys = map.getKeySerializer();
        if (keys != null && keys.getClass() == JDKKeySerializers.Dynamic.class) {
            keys = context.findKeySerializer(String.class, PlainSerializers.propertyOf(map));
        }
        return keys != null && keys.getClass() == JDKKeySerializers.StringKeySerializer.class;
    }

    private static Serializer content(StdContainerSerializer<?> container, Class<?> type, Pen pen) {
        SerializationContext context = GeneratorPen.of(pen).context;
        ValueSerializer<?> found = container.getContentSerializer();
        if (found == null) {
            JavaType declared = container.getContentType();
            BeanProperty property = PlainSerializers.propertyOf(container);
            found = declared.hasGenericTypes()
                    ? context.findContentValueSerializer(context.constructSpecializedType(declared, type), property)
                    : context.findContentValueSerializer(type, property);
        }
        return SerializerView.of(found, type);
    }

    private record OfCollection(StdContainerSerializer<?> serializer) implements Structure.Elements {
        @Override
        public Collection<?> of(Object value) {
            return (Collection<?>) value;
        }

        @Override
        public Serializer serializerFor(Class<?> element, Pen pen) {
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
        public Serializer serializerFor(Class<?> entryValue, Pen pen) {
            return content(serializer, entryValue, pen);
        }

        @Override
        public void writeEntry(Map.Entry<?, ?> entry, Pen pen, State object) {
            GeneratorPen jackson = GeneratorPen.of(pen);
            serializer.serializeWithoutTypeInfo(
                    Collections.singletonMap(entry.getKey(), entry.getValue()),
                    jackson.guard(object, false),
                    jackson.context);
        }

        @Override
        public void writeAll(Object value, Pen pen, State state) {
            GeneratorPen jackson = GeneratorPen.of(pen);
            serializer.serialize((Map<?, ?>) value, jackson.guard(state, false), jackson.context);
        }
    }
}

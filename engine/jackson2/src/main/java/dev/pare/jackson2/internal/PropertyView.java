package dev.pare.jackson2.internal;

import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.std.BooleanSerializer;
import com.fasterxml.jackson.databind.ser.std.NumberSerializers;
import com.fasterxml.jackson.databind.ser.std.StringSerializer;
import dev.pare.Omit;
import dev.pare.internal.beanpath.Member;
import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.beanpath.Serializer;
import dev.pare.internal.shape.Property;
import dev.pare.internal.shape.State;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of Jackson's writers of a property, as the bean path sees it. */
final class PropertyView extends Member {

    private static final Map<Class<?>, Class<?>> STANDARD_SERIALIZERS = Map.of(
            String.class, StringSerializer.class,
            int.class, NumberSerializers.IntegerSerializer.class,
            long.class, NumberSerializers.LongSerializer.class,
            double.class, NumberSerializers.DoubleSerializer.class,
            boolean.class, BooleanSerializer.class);

    private final PropertyWriter writer;

    PropertyView(PropertyWriter writer) {
        this.writer = writer;
    }

    private GuardedProperty guarded() {
        return (GuardedProperty) writer;
    }

    @Override
    protected String name() {
        return writer.getName();
    }

    @Override
    protected @Nullable Property property() {
        return writer instanceof GuardedProperty guarded && !guarded.isUnwrapping() ? guarded.names : null;
    }

    @Override
    protected boolean isPruned(State state) {
        return guarded().isPruned(state);
    }

    @Override
    protected void write(Object bean, Pen pen, State owner) throws Exception {
        GeneratorPen jackson = GeneratorPen.of(pen);
        writer.serializeAsField(bean, owner.isOpen() ? jackson.out : jackson.guard(owner, false), jackson.context);
    }

    @Override
    protected boolean isPlain() {
        return guarded().isPlain();
    }

    @Override
    protected Object encode(String name) {
        return name.equals(name()) && guarded().getSerializedName() instanceof SerializedString own
                ? own
                : new SerializedString(name);
    }

    @Override
    protected java.lang.reflect.@Nullable Member accessor() {
        return writer.getMember().getMember();
    }

    @Override
    protected @Nullable Object read(Object bean) throws Exception {
        return guarded().get(bean);
    }

    @Override
    protected boolean hasStandardSerializer() {
        JsonSerializer<?> fixed = guarded().getSerializer();
        return fixed != null
                && fixed.getClass()
                        == STANDARD_SERIALIZERS.get(writer.getMember().getRawType());
    }

    @Override
    protected boolean suppressesValues() {
        return guarded().suppressesValues();
    }

    @Override
    protected boolean isLeftOut(Set<Omit> omit, Object bean, @Nullable Object value, Pen pen) throws Exception {
        SerializerProvider context = GeneratorPen.of(pen).context;
        return guarded().suppresses(value, context) || guarded().isOmitted(omit, bean, value, context);
    }

    @Override
    protected boolean writesNull() {
        return guarded().hasNullSerializer();
    }

    @Override
    protected Serializer serializerFor(Class<?> type, Pen pen) throws IOException {
        return SerializerView.of(guarded().serializerFor(type, GeneratorPen.of(pen).context), type);
    }

    @Override
    protected void writeGuarded(Object bean, Object value, Pen pen, State owner) throws IOException {
        GeneratorPen jackson = GeneratorPen.of(pen);
        GuardedProperty property = guarded();
        Guard guard = jackson.guard(owner, false);
        guard.cursor.expect(bean, property.member, property.names);
        guard.writeFieldName(property.getSerializedName());
        property.serializerFor(value.getClass(), jackson.context).serialize(value, guard, jackson.context);
    }
}

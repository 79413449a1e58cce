package dev.pare.jackson3.internal;

import dev.pare.Names;
import dev.pare.internal.shape.State;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.jdk.BooleanSerializer;
import tools.jackson.databind.ser.jdk.NumberSerializers;
import tools.jackson.databind.ser.jdk.StringSerializer;

/** One surviving property of a bean, in one state. The common kinds of value have a subclass that does nothing else. */
abstract class Slot {

    final PropertyWriter writer;

    private Slot(PropertyWriter writer) {
        this.writer = writer;
    }

    abstract void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) throws Exception;

    static Slot of(PropertyWriter writer, State owner) {
        if (!(writer instanceof GuardedProperty property) || !property.isPlain()) {
            return new Unusual(writer, owner);
        }
        State state = owner.member(property.names);
        Names names = owner.shape().names();
        SerializableString name =
                names == Names.WIRE ? property.getSerializedName() : new SerializedString(property.names.shown(names));
        ValueSerializer<?> fixed = property.getSerializer();
        if (fixed != null && state.keepsPlainValues() && !property.suppressesValues()) {
            Class<?> type = property.getMember().getRawType();
            if (type == String.class && fixed.getClass() == StringSerializer.class) {
                return new Text(property, name);
            } else if (type == int.class && fixed.getClass() == NumberSerializers.IntegerSerializer.class) {
                return new IntNumber(property, name);
            } else if (type == long.class && fixed.getClass() == NumberSerializers.LongSerializer.class) {
                return new LongNumber(property, name);
            } else if (type == double.class && fixed.getClass() == NumberSerializers.DoubleSerializer.class) {
                return new DoubleNumber(property, name);
            } else if (type == boolean.class && fixed.getClass() == BooleanSerializer.class) {
                return new Flag(property, name);
            }
        }
        return new Any(property, name, owner, state);
    }

    private static final class Text extends Slot {
        private final SerializableString name;
        private final Function<Object, @Nullable Object> getter;
        private final boolean writesNull;

        Text(GuardedProperty property, SerializableString name) {
            super(property);
            this.name = name;
            this.getter = property.getter().boxed();
            this.writesNull = property.hasNullSerializer();
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) {
            String value = (String) getter.apply(bean);
            if (value != null || writesNull) {
                out.writeName(name);
                Object unused = value == null ? out.writeNull() : out.writeString(value);
            }
        }
    }

    private static final class IntNumber extends Slot {
        private final SerializableString name;
        private final ToIntFunction<Object> getter;

        IntNumber(GuardedProperty property, SerializableString name) {
            super(property);
            this.name = name;
            this.getter = property.getter().asInt();
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) {
            out.writeName(name);
            out.writeNumber(getter.applyAsInt(bean));
        }
    }

    private static final class LongNumber extends Slot {
        private final SerializableString name;
        private final ToLongFunction<Object> getter;

        LongNumber(GuardedProperty property, SerializableString name) {
            super(property);
            this.name = name;
            this.getter = property.getter().asLong();
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) {
            out.writeName(name);
            out.writeNumber(getter.applyAsLong(bean));
        }
    }

    private static final class DoubleNumber extends Slot {
        private final SerializableString name;
        private final ToDoubleFunction<Object> getter;

        DoubleNumber(GuardedProperty property, SerializableString name) {
            super(property);
            this.name = name;
            this.getter = property.getter().asDouble();
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) {
            out.writeName(name);
            out.writeNumber(getter.applyAsDouble(bean));
        }
    }

    private static final class Flag extends Slot {
        private final SerializableString name;
        private final Function<Object, @Nullable Object> getter;

        Flag(GuardedProperty property, SerializableString name) {
            super(property);
            this.name = name;
            this.getter = property.getter().boxed();
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) {
            out.writeName(name);
            out.writeBoolean(Boolean.TRUE.equals(getter.apply(bean)));
        }
    }

    /** Does what {@code BeanPropertyWriter} does, with the value's state in hand. */
    private static final class Any extends Slot {
        private final GuardedProperty property;
        private final SerializableString name;
        private final Function<Object, @Nullable Object> getter;
        private final State owner;
        private final State state;
        private final Site site;
        private final boolean mayLeaveOut;

        Any(GuardedProperty property, SerializableString name, State owner, State state) {
            super(property);
            this.property = property;
            this.name = name;
            this.getter = property.getter().boxed();
            this.owner = owner;
            this.state = state;
            this.site = new Site(state, owner.isOpen(), property::serializerFor);
            this.mayLeaveOut = property.suppressesValues() || !state.omit().isEmpty();
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) throws Exception {
            Object value = getter.apply(bean);
            if (value == null) {
                if (!state.dropsNull() && !isLeftOut(bean, null, context)) {
                    out.writeName(name);
                    out.writeNull();
                }
            } else if (value == bean) {
                property.serializeAsProperty(bean, new Guard(filter, out, context, owner, false), context);
            } else if (!mayLeaveOut || !isLeftOut(bean, value, context)) {
                Site.Route route = site.route(value.getClass(), context, filter);
                BeanPath.Writer direct = route.writer();
                if (direct != null) {
                    out.writeName(name);
                    direct.write(value, out, context, filter);
                } else {
                    Guard guard = new Guard(filter, out, context, owner, false);
                    guard.cursor.expect(bean, property.member, property.names);
                    guard.writeName(property.getSerializedName());
                    route.serializer().serialize(value, guard, context);
                }
            }
        }

        private boolean isLeftOut(Object bean, @Nullable Object value, SerializationContext context) throws Exception {
            return property.suppresses(value, context) || property.isOmitted(state.omit(), bean, value, context);
        }
    }

    /** An any-getter, an unwrapped or polymorphic value, or a writer of some module's. */
    private static final class Unusual extends Slot {
        private final State owner;

        Unusual(PropertyWriter writer, State owner) {
            super(writer);
            this.owner = owner;
        }

        @Override
        void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) throws Exception {
            writer.serializeAsProperty(
                    bean, owner.isOpen() ? out : new Guard(filter, out, context, owner, false), context);
        }
    }
}

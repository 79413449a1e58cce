package dev.pare.internal.beanpath;

import dev.pare.internal.shape.Property;
import dev.pare.internal.shape.State;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * One surviving property of a bean, in one state. Each kind reads a value with its getter and passes it to its method
 * {@code put}. They are records because the JIT takes a record's fields for constants.
 */
sealed interface Slot {

    /** See {@link Getters#of}. */
    MethodHandle getter();

    void write(Object bean, Pen pen) throws Throwable;

    /** Does what {@link #write} does, with the getter as a constant. */
    default MethodHandle handle() throws ReflectiveOperationException {
        MethodType put = MethodType.methodType(void.class, getter().type().returnType(), Object.class, Pen.class);
        return MethodHandles.foldArguments(MethodHandles.lookup().bind(this, "put", put), getter());
    }

    static Slot of(Member member, State owner) {
        Property property = member.property();
        if (property == null || !member.isPlain()) {
            return new Unusual(member, owner);
        }
        State state = owner.member(property);
        Object name = member.encode(property.shown(owner.shape().names()));
        MethodHandle getter = member.getter();
        Class<?> type = getter.type().returnType();
        if (type == Object.class || !state.keepsPlainValues() || member.suppressesValues()) {
            return new Any(
                    getter.asType(getter.type().changeReturnType(Object.class)),
                    name,
                    member,
                    owner,
                    state,
                    new Site(state, owner.isOpen(), member::serializerFor),
                    member.suppressesValues() || !state.omit().isEmpty());
        } else if (type == String.class) {
            return new Text(getter, name, member.writesNull());
        } else if (type == int.class) {
            return new IntNumber(getter, name);
        } else if (type == long.class) {
            return new LongNumber(getter, name);
        }
        return type == double.class ? new DoubleNumber(getter, name) : new Flag(getter, name);
    }

    record Text(MethodHandle getter, Object name, boolean writesNull) implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((String) getter.invokeExact(bean, pen), bean, pen);
        }

        void put(@Nullable String value, Object bean, Pen pen) throws IOException {
            if (value != null) {
                pen.name(name);
                pen.string(value);
            } else if (writesNull) {
                pen.name(name);
                pen.nullValue();
            }
        }
    }

    record IntNumber(MethodHandle getter, Object name) implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((int) getter.invokeExact(bean, pen), bean, pen);
        }

        void put(int value, Object bean, Pen pen) throws IOException {
            pen.name(name);
            pen.number(value);
        }
    }

    record LongNumber(MethodHandle getter, Object name) implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((long) getter.invokeExact(bean, pen), bean, pen);
        }

        void put(long value, Object bean, Pen pen) throws IOException {
            pen.name(name);
            pen.number(value);
        }
    }

    record DoubleNumber(MethodHandle getter, Object name) implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((double) getter.invokeExact(bean, pen), bean, pen);
        }

        void put(double value, Object bean, Pen pen) throws IOException {
            pen.name(name);
            pen.number(value);
        }
    }

    record Flag(MethodHandle getter, Object name) implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((boolean) getter.invokeExact(bean, pen), bean, pen);
        }

        void put(boolean value, Object bean, Pen pen) throws IOException {
            pen.name(name);
            pen.flag(value);
        }
    }

    /** Does what the mapper's writer of a property does, with the value's state in hand. */
    record Any(
            MethodHandle getter, Object name, Member member, State owner, State state, Site site, boolean mayLeaveOut)
            implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((Object) getter.invokeExact(bean, pen), bean, pen);
        }

        /** A nested bean of scalars, of the one class seen here so far, is fused along with its owner. */
        @Override
        public MethodHandle handle() throws ReflectiveOperationException {
            Site.Route usual = site.onlyRoute();
            if (!mayLeaveOut && usual != null && usual.writer() instanceof BeanWriter inner && inner.isFlat()) {
                return new Nested(getter, name, usual.type(), inner.handle(), this).handle();
            }
            return Slot.super.handle();
        }

        void put(@Nullable Object value, Object bean, Pen pen) throws IOException {
            try {
                if (value == null) {
                    if (!state.dropsNull() && !member.isLeftOut(state.omit(), bean, null, pen)) {
                        pen.name(name);
                        pen.nullValue();
                    }
                } else if (value == bean && pen.writesSelfReferencesAsNull()) {
                    member.write(bean, pen, owner);
                } else if (!mayLeaveOut || !member.isLeftOut(state.omit(), bean, value, pen)) {
                    Writer direct = site.route(value.getClass(), pen).writer();
                    if (direct != null) {
                        pen.name(name);
                        direct.write(value, pen);
                    } else {
                        member.writeGuarded(bean, value, pen, owner);
                    }
                }
            } catch (Exception e) {
                pen.rethrow(e, bean, member.name());
            }
        }
    }

    /** See {@link Any#handle}. */
    record Nested(MethodHandle getter, Object name, Class<?> type, MethodHandle members, Any otherwise)
            implements Slot {
        @Override
        public void write(Object bean, Pen pen) throws Throwable {
            put((Object) getter.invokeExact(bean, pen), bean, pen);
        }

        void put(@Nullable Object value, Object bean, Pen pen) throws Throwable {
            if (value == null || value.getClass() != type || value == bean) {
                otherwise.put(value, bean, pen);
                return;
            }
            try {
                pen.name(name);
                pen.startObject(value, -1);
                members.invokeExact(value, pen);
                pen.endObject();
            } catch (Exception e) {
                pen.rethrow(e, bean, otherwise.member().name());
            }
        }
    }

    /** An any-getter, an unwrapped or polymorphic value, or a writer of some module's. It reads for itself. */
    record Unusual(Member member, State owner) implements Slot {
        private static final MethodHandle NOTHING =
                MethodHandles.empty(MethodType.methodType(Object.class, Object.class, Pen.class));

        @Override
        public MethodHandle getter() {
            return NOTHING;
        }

        @Override
        public void write(Object bean, Pen pen) throws IOException {
            put(null, bean, pen);
        }

        void put(@Nullable Object nothing, Object bean, Pen pen) throws IOException {
            try {
                member.write(bean, pen, owner);
            } catch (Exception e) {
                pen.rethrow(e, bean, member.name());
            }
        }
    }
}

package dev.pare.jackson3.internal;

import dev.pare.internal.beanpath.Writer;
import dev.pare.internal.guard.Serialization;
import dev.pare.internal.guard.SerializerKind;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Action;
import dev.pare.internal.write.Traits;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/** One value that a tracked serializer is about to write under a guard. */
record GuardedValue(
        Guard guard,
        TrackedSerializer serializer,
        Object value,
        SerializationContext context,
        @Nullable TypeSerializer ids)
        implements Serialization<RuntimeException> {

    @Override
    public SerializerKind kind() {
        return serializer.kind;
    }

    @Override
    public Traits traits() {
        return serializer.traits;
    }

    @Override
    public boolean isEmpty() {
        return serializer.isEmpty(context, value);
    }

    @Override
    public @Nullable String existingTypeId() {
        return Internals.existingTypeId(ids);
    }

    @Override
    public void run() {
        serializer.requireSafe(value, context);
        if (ids == null) {
            serializer.serializer.serialize(value, guard.front, context);
        } else {
            serializer.serializer.serializeWithType(value, guard.front, context, ids);
        }
    }

    @Override
    public @Nullable Action<RuntimeException> direct(State state) {
        if (ids != null) {
            return null;
        }
        GeneratorPen pen = GeneratorPen.of(guard.filter.pen(guard.out, context));
        Writer direct = pen.direct(SerializerView.of(serializer, value.getClass()), value.getClass(), state);
        return direct == null ? null : () -> pen.run(direct, value);
    }
}

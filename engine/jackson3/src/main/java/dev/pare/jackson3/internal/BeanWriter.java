package dev.pare.jackson3.internal;

import dev.pare.Names;
import dev.pare.internal.shape.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.PropertyWriter;

/** Writes the properties of a bean that survive in one state. */
final class BeanWriter extends BeanPath.Writer {

    private final TrackedSerializer serializer;
    private final Slot[] slots;

    private BeanWriter(TrackedSerializer serializer, Slot[] slots) {
        this.serializer = serializer;
        this.slots = slots;
    }

    /** Returns null if changed names could clash, which it takes the guard to see. */
    static @Nullable BeanWriter of(TrackedSerializer serializer, State state) {
        Names names = state.shape().names();
        List<Slot> slots = new ArrayList<>();
        Set<String> shown = new HashSet<>();
        for (Iterator<PropertyWriter> writers = serializer.properties(); writers.hasNext(); ) {
            PropertyWriter writer = writers.next();
            GuardedProperty named =
                    writer instanceof GuardedProperty guarded && !guarded.isUnwrapping() ? guarded : null;
            if (named != null && named.isPruned(state.member(named.names))) {
                continue;
            }
            if (names != Names.WIRE && (named == null || !shown.add(named.names.shown(names)))) {
                return null;
            }
            slots.add(Slot.of(writer, state));
        }
        return new BeanWriter(serializer, slots.toArray(Slot[]::new));
    }

    @Override
    void write(Object bean, JsonGenerator out, SerializationContext context, Filter filter) {
        out.writeStartObject(bean);
        Slot[] slots = this.slots;
        int i = 0;
        try {
            for (; i < slots.length; i++) {
                slots[i].write(bean, out, context, filter);
            }
        } catch (Exception e) {
            serializer.wrapAndThrow(context, e, bean, slots[i].writer.getName());
        }
        out.writeEndObject();
    }
}

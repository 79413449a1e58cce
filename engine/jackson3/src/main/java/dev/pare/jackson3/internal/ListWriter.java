package dev.pare.jackson3.internal;

import dev.pare.internal.shape.State;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** Writes a collection whose elements are all in one state. */
final class ListWriter extends BeanPath.Writer {

    private final TrackedSerializer serializer;
    private final State state;
    private final boolean emptied;
    private final Site site;

    ListWriter(TrackedSerializer serializer, State state) {
        State element = state.element(State.ANY_INDEX, 0);
        ValueSerializer<?> fixed = serializer.getContentSerializer();
        JavaType declared = Objects.requireNonNull(serializer.getContentType());
        BeanProperty property = Internals.propertyOf(serializer.serializer);
        this.serializer = serializer;
        this.state = state;
        this.emptied = element.isHidden();
        this.site = new Site(element, state.isOpen(), (type, context) -> {
            if (fixed != null) {
                return fixed;
            }
            return declared.hasGenericTypes()
                    ? context.findContentValueSerializer(context.constructSpecializedType(declared, type), property)
                    : context.findContentValueSerializer(type, property);
        });
    }

    @Override
    void write(Object value, JsonGenerator out, SerializationContext context, Filter filter) {
        Collection<?> elements = (Collection<?>) value;
        int size = emptied ? 0 : elements.size();
        Object unused = state.isUnrestricted() ? out.writeStartArray(value, size) : out.writeStartArray(value);
        int i = 0;
        try {
            if (elements instanceof List<?> list && elements instanceof RandomAccess) {
                for (; i < size; i++) {
                    writeElement(list.get(i), out, context, filter);
                }
            } else if (!emptied) {
                for (Object element : elements) {
                    writeElement(element, out, context, filter);
                    i++;
                }
            }
        } catch (RuntimeException e) {
            serializer.wrapAndThrow(context, e, value, i);
        }
        out.writeEndArray();
    }

    private void writeElement(
            @Nullable Object element, JsonGenerator out, SerializationContext context, Filter filter) {
        if (element == null) {
            out.writeNull();
            return;
        }
        Site.Route route = site.route(element.getClass(), context, filter);
        BeanPath.Writer direct = route.writer();
        if (direct != null) {
            direct.write(element, out, context, filter);
        } else {
            route.serializer().serialize(element, new Guard(filter, out, context, state, true), context);
        }
    }
}

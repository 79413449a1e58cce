package dev.pare.internal.beanpath;

import dev.pare.internal.shape.State;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a collection whose elements are all in one state. */
final class ListWriter extends Writer {

    private final Structure.Elements structure;
    private final State state;
    private final boolean counted;
    private final Site site;

    ListWriter(Structure.Elements structure, State state) {
        this.structure = structure;
        this.state = state;
        this.counted = state.isUnrestricted();
        this.site = new Site(state.element(State.ANY_INDEX, 0), state.isOpen(), structure::serializerFor);
    }

    @Override
    public void write(Object value, Pen pen) throws IOException {
        Collection<?> elements = site.state().isHidden() ? List.of() : structure.of(value);
        pen.startArray(value, counted ? elements.size() : -1);
        int i = 0;
        try {
            // Testing for a class is far cheaper than for the interfaces List and RandomAccess in turn.
            if (elements instanceof ArrayList<?> list) {
                for (int size = list.size(); i < size; i++) {
                    writeElement(list.get(i), pen);
                }
            } else {
                for (Object element : elements) {
                    writeElement(element, pen);
                    i++;
                }
            }
        } catch (IOException | RuntimeException e) {
            pen.rethrow(e, value, i);
        }
        pen.endArray();
    }

    private void writeElement(@Nullable Object element, Pen pen) throws IOException {
        if (element == null) {
            pen.nullValue();
            return;
        }
        Site.Route route = site.route(element.getClass(), pen);
        Writer direct = route.writer();
        if (direct != null) {
            direct.write(element, pen);
        } else {
            route.serializer().writeGuarded(element, pen, state, true);
        }
    }
}

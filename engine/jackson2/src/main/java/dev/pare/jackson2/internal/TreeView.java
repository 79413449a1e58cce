package dev.pare.jackson2.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.NumericNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.beanpath.Serializer;
import dev.pare.internal.beanpath.Structure;
import dev.pare.internal.guard.Output;
import dev.pare.internal.shape.Shape;
import dev.pare.internal.shape.State;
import java.io.IOException;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes of a tree, which write themselves, as the bean path sees them. */
enum TreeView implements Serializer {
    OBJECT(Output.OBJECT),
    ARRAY(Output.UNKNOWN),
    SCALAR(Output.SCALAR),
    NULL(Output.SCALAR_OR_NULL),
    /** A node that holds a Java object, or one of a class of the application's. */
    OTHER(Output.UNKNOWN);

    private static final Structure MEMBERS = new Members();
    private static final Structure CHILDREN = new Children();

    private final Output output;

    TreeView(Output output) {
        this.output = output;
    }

    static TreeView of(Class<?> node) {
        if (node == ObjectNode.class || node == ArrayNode.class || node == NullNode.class) {
            return node == ObjectNode.class ? OBJECT : node == ArrayNode.class ? ARRAY : NULL;
        }
        boolean scalar =
                node == TextNode.class || node == BooleanNode.class || NumericNode.class.isAssignableFrom(node);
        return scalar && node.getPackage() == NumericNode.class.getPackage() ? SCALAR : OTHER;
    }

    @Override
    public Output output() {
        return output;
    }

    @Override
    public @Nullable Structure structure(Pen pen) {
        return this == OBJECT ? MEMBERS : this == ARRAY ? CHILDREN : null;
    }

    /** A node writes its children with no serializer, so the filter would not meet those that have a rule. */
    @Override
    public boolean reportsContent(Shape shape) {
        return shape.rulesFor(ObjectNode.class).isEmpty()
                && shape.rulesFor(ArrayNode.class).isEmpty();
    }

    @Override
    public void writeBare(Object value, Pen pen) throws IOException {
        GeneratorPen jackson = GeneratorPen.of(pen);
        ((JsonNode) value).serialize(jackson.out, jackson.context);
    }

    @Override
    public void writeGuarded(Object value, Pen pen, State state, boolean inArray) throws IOException {
        GeneratorPen jackson = GeneratorPen.of(pen);
        jackson.guard(state, inArray).serialize(TrackedSerializer.OF_TREES, value, jackson.context, null);
    }

    private static final class Children implements Structure.Elements {
        @Override
        public Collection<?> of(Object value) {
            ArrayNode array = (ArrayNode) value;
            return new AbstractCollection<JsonNode>() {
                @Override
                public Iterator<JsonNode> iterator() {
                    return array.elements();
                }

                @Override
                public int size() {
                    return array.size();
                }
            };
        }

        @Override
        public Serializer serializerFor(Class<?> element, Pen pen) {
            return TreeView.of(element);
        }
    }

    private static final class Members implements Structure.Entries {
        @Override
        @SuppressWarnings("deprecation")
        public boolean arePlain(Pen pen) {
            SerializerProvider context = GeneratorPen.of(pen).context;
            return context.isEnabled(SerializationFeature.WRITE_EMPTY_JSON_ARRAYS)
                    && context.isEnabled(JsonNodeFeature.WRITE_NULL_PROPERTIES)
                    && !context.isEnabled(JsonNodeFeature.WRITE_PROPERTIES_SORTED);
        }

        @Override
        public boolean areCounted() {
            return true;
        }

        @Override
        public Set<? extends Map.Entry<?, ?>> of(Object value) {
            return ((ObjectNode) value).properties();
        }

        @Override
        public Serializer serializerFor(Class<?> entryValue, Pen pen) {
            return TreeView.of(entryValue);
        }

        @Override
        public void writeEntry(Map.Entry<?, ?> entry, Pen pen, State object) throws IOException {
            GeneratorPen jackson = GeneratorPen.of(pen);
            Guard guard = jackson.guard(object, false);
            guard.writeFieldName((String) entry.getKey());
            ((JsonNode) entry.getValue()).serialize(guard, jackson.context);
        }

        @Override
        public void writeAll(Object value, Pen pen, State state) throws IOException {
            GeneratorPen jackson = GeneratorPen.of(pen);
            ((JsonNode) value).serialize(jackson.guard(state, false), jackson.context);
        }
    }
}

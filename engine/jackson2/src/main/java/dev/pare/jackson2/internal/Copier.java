package dev.pare.jackson2.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.pare.internal.mapper.TreeCopier;
import dev.pare.internal.mapper.WrittenClasses;
import dev.pare.internal.write.Writing;
import java.io.IOException;
import java.lang.annotation.Target;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes and reads the trees of a copy. */
final class Copier extends TreeCopier<JsonNode, IOException> {

    private final ShapedMapper shaped;
    private final ObjectMapper reader;

    Copier(ObjectMapper original, ShapedMapper shaped) {
        super(shaped.catalog());
        this.shaped = shaped;
        this.reader = Mappers.copy(original)
                .registerModule(new CopyModule())
                .disable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                        DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                        DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                        DeserializationFeature.UNWRAP_ROOT_VALUE)
                .disable(SerializationFeature.WRAP_ROOT_VALUE);
    }

    @Override
    protected JsonNode shapedTree(Object value, Writing writing, WrittenClasses classes) throws IOException {
        return tree(shaped.writer(writing).without(SerializationFeature.WRAP_ROOT_VALUE), value, "", classes);
    }

    @Override
    protected JsonNode plainTree(@Nullable Object value, String pointer, WrittenClasses classes) throws IOException {
        return tree(reader.writer(), value, pointer, classes);
    }

    private JsonNode tree(ObjectWriter writer, @Nullable Object value, String pointer, WrittenClasses classes)
            throws IOException {
        TokenBuffer buffer = new TokenBuffer(reader, false);
        JsonGenerator noting = new JsonGeneratorDelegate(buffer, false) {
            @Override
            public void writeStartObject(@Nullable Object source) throws IOException {
                super.writeStartObject(source);
                classes.note(pointer + getOutputContext().pathAsPointer(), source);
            }

            @Override
            public void writeStartObject(@Nullable Object source, int size) throws IOException {
                writeStartObject(source);
            }
        };
        writer.writeValue(noting, value);
        return reader.reader()
                .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .readTree(buffer.asParser());
    }

    @Override
    protected int length(JsonNode node) {
        return node.isArray() ? node.size() : -1;
    }

    @Override
    protected boolean isObject(JsonNode node) {
        return node.isObject();
    }

    @Override
    protected JsonNode child(JsonNode parent, Object place) {
        return place instanceof Integer index ? parent.path(index) : parent.path((String) place);
    }

    @Override
    protected void set(JsonNode parent, Object place, JsonNode child) {
        if (place instanceof Integer index) {
            ((ArrayNode) parent).set(index, child);
        } else {
            ((ObjectNode) parent).set((String) place, child);
        }
    }

    @Override
    protected Object read(JsonNode tree, Target target, WrittenClasses classes) throws IOException {
        try {
            return reader.readerFor(typeOf(target))
                    .withAttribute(WrittenClasses.class, classes)
                    .readValue(tree);
        } catch (JsonMappingException e) {
            throw unreadable(target, e.getPathReference(), e);
        }
    }

    private JavaType typeOf(Target target) {
        TypeFactory types = reader.getTypeFactory();
        Class<?> raw = target.type();
        List<JavaType> contents = target.contents().stream().map(this::typeOf).toList();
        if (contents.isEmpty()) {
            return types.constructType(raw);
        }
        if (contents.size() == 2) {
            return types.constructMapType(raw.asSubclass(Map.class), contents.get(0), contents.get(1));
        }
        return raw == Optional.class
                ? types.constructReferenceType(raw, contents.get(0))
                : types.constructCollectionType(raw.asSubclass(Collection.class), contents.get(0));
    }
}

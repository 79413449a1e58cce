package dev.pare.jackson2.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.exc.StreamReadException;
import dev.pare.internal.guard.Output;
import dev.pare.internal.guard.Output.Scalar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The real generator, behind a guard. */
record GeneratorOutput(JsonGenerator generator, Guard guard) implements Output<JsonGenerator, IOException> {

    private static final JsonFactory JSON = new JsonFactory();

    @Override
    public void name(Object form) throws IOException {
        if (form instanceof SerializableString encoded) {
            generator.writeFieldName(encoded);
        } else if (form instanceof Long id) {
            generator.writeFieldId(id);
        } else {
            generator.writeFieldName((String) form);
        }
    }

    @Override
    public void string(@Nullable String text) throws IOException {
        generator.writeString(text);
    }

    @Override
    public void start(boolean array, @Nullable Object source, int size) throws IOException {
        if (array && size >= 0) {
            generator.writeStartArray(source, size);
        } else if (array) {
            generator.writeStartArray(source);
        } else if (size >= 0) {
            generator.writeStartObject(source, size);
        } else {
            generator.writeStartObject(source);
        }
    }

    @Override
    public void end(boolean array) throws IOException {
        if (array) {
            generator.writeEndArray();
        } else {
            generator.writeEndObject();
        }
    }

    @Override
    public void raw(String text) throws IOException {
        generator.writeRaw(text);
    }

    @Override
    public void assignCurrentValue(@Nullable Object value) {
        generator.assignCurrentValue(value);
    }

    @Override
    public boolean hearsOfUnwrapping() {
        return !XmlSupport.isXml(generator);
    }

    @Override
    public String pointer() {
        return guard.getOutputContext().pathAsPointer().toString();
    }

    @Override
    public @Nullable String textOf(Scalar<JsonGenerator, IOException> scalar) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (JsonGenerator buffer = JSON.createGenerator(json)) {
            scalar.writeTo(buffer);
        }
        try (JsonParser parser = JSON.createParser(json.toByteArray())) {
            JsonToken token = parser.nextToken();
            return token != null && token.isScalarValue() ? parser.getText() : null;
        }
    }

    @Override
    public @Nullable String replay(String json) throws IOException {
        try (JsonParser parser = JSON.createParser(json)) {
            do {
                JsonToken token = parser.nextToken();
                if (token == null) {
                    return "it is empty";
                } else if (token.isNumeric()) {
                    guard.writeNumber(parser.getText());
                } else {
                    guard.copyCurrentEvent(parser);
                }
            } while (!parser.getParsingContext().inRoot());
            return parser.nextToken() == null ? null : "more follows the first value";
        } catch (StreamReadException e) {
            return "it breaks off at character " + e.getLocation().getCharOffset();
        }
    }
}

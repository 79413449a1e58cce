package dev.pare.jackson3.internal;

import dev.pare.PareException;
import dev.pare.internal.write.Writing;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** Turns text that is written as it is back into tokens, so that rules can reach inside it. */
final class RawValues {

    private static final JsonFactory JSON = new JsonFactory();

    private RawValues() {}

    /** Writes one JSON value token by token. Numbers keep their digits. */
    static void copy(String json, JsonGenerator guard, Writing writing) {
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), json)) {
            do {
                JsonToken token = parser.nextToken();
                if (token == null) {
                    throw unparsable(guard, writing, "it is empty");
                } else if (token.isNumeric()) {
                    guard.writeNumber(parser.getString());
                } else {
                    guard.copyCurrentEvent(parser);
                }
            } while (!parser.streamReadContext().inRoot());
            if (parser.nextToken() != null) {
                throw unparsable(guard, writing, "more follows the first value");
            }
        } catch (StreamReadException e) {
            // Not chained: its message quotes the text, which may hold the very thing that is hidden.
            throw unparsable(
                    guard,
                    writing,
                    "it breaks off at character " + e.getLocation().getCharOffset());
        }
    }

    private static PareException unparsable(JsonGenerator guard, Writing writing, String why) {
        return writing.failure("A rule reaches into the raw value at "
                + guard.streamWriteContext().pathAsPointer() + ", which is not one JSON value: " + why
                + ". Store valid JSON there, or exclude the whole value.");
    }

    /** The text of the scalar that a call writes. */
    static @Nullable String textOf(Consumer<JsonGenerator> scalar) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (JsonGenerator generator = JSON.createGenerator(ObjectWriteContext.empty(), json)) {
            scalar.accept(generator);
        }
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), json.toByteArray())) {
            JsonToken token = parser.nextToken();
            return token != null && token.isScalarValue() ? parser.getString() : null;
        }
    }
}

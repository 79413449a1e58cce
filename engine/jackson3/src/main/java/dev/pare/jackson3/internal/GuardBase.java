package dev.pare.jackson3.internal;

import dev.pare.internal.write.Token;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.FormatSchema;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.SerializableString;
import tools.jackson.core.StreamWriteCapability;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TreeNode;
import tools.jackson.core.Version;
import tools.jackson.core.io.CharacterEscapes;
import tools.jackson.core.util.JacksonFeatureSet;
import tools.jackson.databind.SerializationContext;

/**
 * Reduces the generator's many write methods to the few that a {@link Guard} judges.
 *
 * <p>It does not extend Jackson's delegating generator, on purpose: a method that a later Jackson adds is then either
 * built from these or fails, and never goes straight to the output.
 */
abstract class GuardBase extends JsonGenerator {

    final JsonGenerator out;

    private final SerializationContext context;

    GuardBase(JsonGenerator out, SerializationContext context) {
        this.out = out;
        this.context = context;
    }

    /** A name; {@code form} is what it is written from. */
    abstract JsonGenerator name(String name, Object form);

    abstract JsonGenerator scalar(Token token, Consumer<JsonGenerator> write);

    /** The start of an array or object; the size is negative if it is not known. */
    abstract JsonGenerator start(boolean array, @Nullable Object source, int size);

    abstract JsonGenerator end(boolean array);

    abstract JsonGenerator rawValue(String json, Consumer<JsonGenerator> write);

    abstract JsonGenerator raw(String text);

    /** A call that writes no value, and shares the fate of the one it belongs to. */
    abstract JsonGenerator aside(Runnable action);

    /** Whether calls are being kept for later, when the caller's buffers may have changed. */
    abstract boolean isHolding();

    /** The generator to hand to serializers. */
    abstract JsonGenerator front();

    @Override
    public JsonGenerator writeStartArray() {
        return start(true, null, -1);
    }

    @Override
    public JsonGenerator writeStartArray(Object source) {
        return start(true, source, -1);
    }

    @Override
    public JsonGenerator writeStartArray(Object source, int size) {
        return start(true, source, size);
    }

    @Override
    public JsonGenerator writeEndArray() {
        return end(true);
    }

    @Override
    public JsonGenerator writeStartObject() {
        return start(false, null, -1);
    }

    @Override
    public JsonGenerator writeStartObject(Object source) {
        return start(false, source, -1);
    }

    @Override
    public JsonGenerator writeStartObject(Object source, int size) {
        return start(false, source, size);
    }

    @Override
    public JsonGenerator writeEndObject() {
        return end(false);
    }

    @Override
    public JsonGenerator writeName(String name) {
        return name(name, name);
    }

    @Override
    public JsonGenerator writeName(SerializableString name) {
        return name(name.getValue(), name);
    }

    @Override
    public JsonGenerator writePropertyId(long id) {
        return name(Long.toString(id), id);
    }

    @Override
    public JsonGenerator writeString(@Nullable String text) {
        return text == null ? writeNull() : scalar(ofLength(text.length()), g -> g.writeString(text));
    }

    @Override
    public JsonGenerator writeString(Reader reader, int length) {
        return isHolding()
                ? writeString(read(reader, length))
                : scalar(ofLength(length), g -> g.writeString(reader, length));
    }

    @Override
    public JsonGenerator writeString(char[] text, int offset, int length) {
        char[] kept = isHolding() ? text.clone() : text;
        return scalar(ofLength(length), g -> g.writeString(kept, offset, length));
    }

    @Override
    public JsonGenerator writeString(SerializableString text) {
        return scalar(ofLength(text.charLength()), g -> g.writeString(text));
    }

    @Override
    public JsonGenerator writeRawUTF8String(byte[] text, int offset, int length) {
        byte[] kept = kept(text);
        return scalar(ofLength(length), g -> g.writeRawUTF8String(kept, offset, length));
    }

    @Override
    public JsonGenerator writeUTF8String(byte[] text, int offset, int length) {
        byte[] kept = kept(text);
        return scalar(ofLength(length), g -> g.writeUTF8String(kept, offset, length));
    }

    @Override
    public JsonGenerator writeRaw(String text) {
        return raw(text);
    }

    @Override
    public JsonGenerator writeRaw(String text, int offset, int length) {
        return raw(text.substring(offset, offset + length));
    }

    @Override
    public JsonGenerator writeRaw(char[] text, int offset, int length) {
        return raw(new String(text, offset, length));
    }

    @Override
    public JsonGenerator writeRaw(char c) {
        return raw(String.valueOf(c));
    }

    @Override
    public JsonGenerator writeRawValue(String json) {
        return rawValue(json, g -> g.writeRawValue(json));
    }

    @Override
    public JsonGenerator writeRawValue(String json, int offset, int length) {
        return writeRawValue(json.substring(offset, offset + length));
    }

    @Override
    public JsonGenerator writeRawValue(char[] json, int offset, int length) {
        return writeRawValue(new String(json, offset, length));
    }

    @Override
    public JsonGenerator writeBinary(Base64Variant variant, byte[] data, int offset, int length) {
        byte[] kept = kept(data);
        return scalar(ofLength(length), g -> g.writeBinary(variant, kept, offset, length));
    }

    @Override
    public JsonGenerator writeNumber(short value) {
        return scalar(ofNumber(value == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(int value) {
        return scalar(ofNumber(value == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(long value) {
        return scalar(ofNumber(value == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(double value) {
        return scalar(ofNumber(value == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(float value) {
        return scalar(ofNumber(value == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(@Nullable BigInteger value) {
        return value == null ? writeNull() : scalar(ofNumber(value.signum() == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(@Nullable BigDecimal value) {
        return value == null ? writeNull() : scalar(ofNumber(value.signum() == 0), g -> g.writeNumber(value));
    }

    @Override
    public JsonGenerator writeNumber(@Nullable String digits) {
        if (digits == null) {
            return writeNull();
        }
        // A generator does not check these digits, so this too is a way to write raw JSON.
        boolean structure = digits.indexOf('{') >= 0 || digits.indexOf('[') >= 0;
        return structure
                ? rawValue(digits, g -> g.writeNumber(digits))
                : scalar(ofNumber(digits.equals("0")), g -> g.writeNumber(digits));
    }

    @Override
    public JsonGenerator writeBoolean(boolean value) {
        return scalar(ofNumber(!value), g -> g.writeBoolean(value));
    }

    @Override
    public JsonGenerator writeNull() {
        return scalar(Token.NULL, JsonGenerator::writeNull);
    }

    @Override
    public JsonGenerator writeEmbeddedObject(@Nullable Object value) {
        return value == null ? writeNull() : value instanceof byte[] bytes ? writeBinary(bytes) : writePOJO(value);
    }

    @Override
    public JsonGenerator writeObjectRef(Object id) {
        return scalar(Token.SCALAR, g -> g.writeObjectRef(id));
    }

    @Override
    public JsonGenerator writeObjectId(Object id) {
        return aside(() -> out.writeObjectId(id));
    }

    @Override
    public JsonGenerator writeTypeId(Object id) {
        return aside(() -> out.writeTypeId(id));
    }

    @Override
    public JsonGenerator writeOmittedProperty(String name) {
        return aside(() -> out.writeOmittedProperty(name));
    }

    @Override
    public JsonGenerator writePOJO(@Nullable Object value) {
        objectWriteContext().writeValue(front(), value);
        return this;
    }

    @Override
    public JsonGenerator writeTree(@Nullable TreeNode tree) {
        return writePOJO(tree);
    }

    @Override
    public int writeBinary(Base64Variant variant, InputStream data, int length) {
        if (isHolding()) {
            byte[] bytes = read(data, length);
            writeBinary(variant, bytes, 0, bytes.length);
            return bytes.length;
        }
        int[] written = {0};
        scalar(ofLength(length), g -> written[0] = g.writeBinary(variant, data, length));
        return written[0];
    }

    private static Token ofLength(int length) {
        return length == 0 ? Token.EMPTY_SCALAR : Token.SCALAR;
    }

    private static Token ofNumber(boolean zero) {
        return zero ? Token.ZERO : Token.SCALAR;
    }

    private byte[] kept(byte[] buffer) {
        return isHolding() ? buffer.clone() : buffer;
    }

    private byte[] read(InputStream data, int length) {
        try {
            return length < 0 ? data.readAllBytes() : data.readNBytes(length);
        } catch (IOException e) {
            throw _wrapIOFailure(e);
        }
    }

    private String read(Reader reader, int length) {
        StringBuilder text = new StringBuilder();
        try {
            for (int c; text.length() != length && (c = reader.read()) >= 0; ) {
                text.append((char) c);
            }
        } catch (IOException e) {
            throw _wrapIOFailure(e);
        }
        return text.toString();
    }

    /** The generator's own context, as without Pare, unless that belongs to a mapper that does not shape. */
    @Override
    public ObjectWriteContext objectWriteContext() {
        return out.objectWriteContext() instanceof SerializationContext own && own.getAttribute(Filter.class) != null
                ? own
                : context;
    }

    @Override
    public Version version() {
        return out.version();
    }

    @Override
    public StreamWriteConstraints streamWriteConstraints() {
        return out.streamWriteConstraints();
    }

    @Override
    public Object streamWriteOutputTarget() {
        return out.streamWriteOutputTarget();
    }

    @Override
    public int streamWriteOutputBuffered() {
        return out.streamWriteOutputBuffered();
    }

    @Override
    public Object currentValue() {
        return out.currentValue();
    }

    @Override
    public boolean isEnabled(StreamWriteFeature feature) {
        return out.isEnabled(feature);
    }

    @Override
    public int streamWriteFeatures() {
        return out.streamWriteFeatures();
    }

    @Override
    public FormatSchema getSchema() {
        return out.getSchema();
    }

    @Override
    public int getHighestNonEscapedChar() {
        return out.getHighestNonEscapedChar();
    }

    @Override
    public CharacterEscapes getCharacterEscapes() {
        return out.getCharacterEscapes();
    }

    @Override
    public PrettyPrinter getPrettyPrinter() {
        return out.getPrettyPrinter();
    }

    @Override
    public boolean canWriteObjectId() {
        return out.canWriteObjectId();
    }

    @Override
    public boolean canWriteTypeId() {
        return out.canWriteTypeId();
    }

    @Override
    public boolean canOmitProperties() {
        return out.canOmitProperties();
    }

    @Override
    public boolean has(StreamWriteCapability capability) {
        return out.has(capability);
    }

    @Override
    public JacksonFeatureSet<StreamWriteCapability> streamWriteCapabilities() {
        return out.streamWriteCapabilities();
    }

    @Override
    public boolean isClosed() {
        return out.isClosed();
    }

    @Override
    public JsonGenerator configure(StreamWriteFeature feature, boolean state) {
        out.configure(feature, state);
        return this;
    }

    @Override
    public JsonGenerator setCharacterEscapes(CharacterEscapes escapes) {
        out.setCharacterEscapes(escapes);
        return this;
    }

    @Override
    public void flush() {
        out.flush();
    }

    @Override
    public void close() {
        out.close();
    }
}

package dev.pare.jackson2.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.ser.std.StdSerializer;
import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Cursor;
import java.io.IOException;

/** The bean path's calls, made on Jackson's generator. */
final class GeneratorPen extends Pen {

    private static final StdSerializer<?> ANY_SERIALIZER = NullSerializer.instance;

    final JsonGenerator out;
    final SerializerProvider context;
    private final Filter filter;

    GeneratorPen(Filter filter, JsonGenerator out, SerializerProvider context, Mode mode) {
        super(filter.writing, mode == Mode.OFF || !suitsBeanPath(out, context) ? Mode.OFF : mode);
        this.filter = filter;
        this.out = out;
        this.context = context;
    }

    /** Whether a write has none of the settings that make Jackson's plain serializers do something else. */
    private static boolean suitsBeanPath(JsonGenerator out, SerializerProvider context) {
        return context.getActiveView() == null
                && !context.isEnabled(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)
                && context.getDefaultNullValueSerializer().getClass() == NullSerializer.class
                && out.canOmitFields()
                && !XmlSupport.isXml(out);
    }

    static GeneratorPen of(Pen pen) {
        return (GeneratorPen) pen;
    }

    /** A new guard around the generator; see {@link Cursor#Cursor}. */
    Guard guard(State state, boolean inArray) {
        return new Guard(filter, out, context, state, inArray);
    }

    @Override
    protected boolean writesSelfReferencesAsNull() {
        return context.isEnabled(SerializationFeature.WRITE_SELF_REFERENCES_AS_NULL);
    }

    @Override
    protected void startObject(Object source, int size) throws IOException {
        if (size < 0) {
            out.writeStartObject(source);
        } else {
            out.writeStartObject(source, size);
        }
    }

    @Override
    protected void endObject() throws IOException {
        out.writeEndObject();
    }

    @Override
    protected void startArray(Object source, int size) throws IOException {
        if (size < 0) {
            out.writeStartArray(source);
        } else {
            out.writeStartArray(source, size);
        }
    }

    @Override
    protected void endArray() throws IOException {
        out.writeEndArray();
    }

    @Override
    protected void name(Object encoded) throws IOException {
        out.writeFieldName((SerializedString) encoded);
    }

    @Override
    protected void key(String key) throws IOException {
        out.writeFieldName(key);
    }

    @Override
    protected void string(String value) throws IOException {
        out.writeString(value);
    }

    @Override
    protected void number(int value) throws IOException {
        out.writeNumber(value);
    }

    @Override
    protected void number(long value) throws IOException {
        out.writeNumber(value);
    }

    @Override
    protected void number(double value) throws IOException {
        out.writeNumber(value);
    }

    @Override
    protected void flag(boolean value) throws IOException {
        out.writeBoolean(value);
    }

    @Override
    protected void nullValue() throws IOException {
        out.writeNull();
    }

    @Override
    protected void rethrow(Throwable failure, Object from, Object step) throws IOException {
        if (step instanceof Integer index) {
            ANY_SERIALIZER.wrapAndThrow(context, failure, from, index);
        } else {
            ANY_SERIALIZER.wrapAndThrow(context, failure, from, (String) step);
        }
    }
}

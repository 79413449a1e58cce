package dev.pare.jackson3.internal;

import dev.pare.internal.beanpath.Pen;
import dev.pare.internal.beanpath.Writer;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Cursor;
import java.io.IOException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.io.SerializedString;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ser.std.NullSerializer;
import tools.jackson.databind.ser.std.StdSerializer;

/** The bean path's calls, made on Jackson's generator. */
final class GeneratorPen extends Pen {

    private static final StdSerializer<?> ANY_SERIALIZER = NullSerializer.instance;

    final JsonGenerator out;
    final SerializationContext context;
    private final Filter filter;

    GeneratorPen(Filter filter, JsonGenerator out, SerializationContext context, Mode mode) {
        super(filter.writing, mode == Mode.OFF || !suitsBeanPath(out, context) ? Mode.OFF : mode);
        this.filter = filter;
        this.out = out;
        this.context = context;
    }

    /** Whether a write has none of the settings that make Jackson's plain serializers do something else. */
    private static boolean suitsBeanPath(JsonGenerator out, SerializationContext context) {
        return context.getActiveView() == null
                && !context.isEnabled(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)
                && !context.isEnabled(SerializationFeature.APPLY_JSON_INCLUDE_FOR_CONTAINERS)
                && context.getDefaultNullValueSerializer().getClass() == NullSerializer.class
                && out.canOmitProperties()
                && !XmlSupport.isXml(out);
    }

    static GeneratorPen of(Pen pen) {
        return (GeneratorPen) pen;
    }

    /** A new guard around the generator; see {@link Cursor#Cursor}. */
    Guard guard(State state, boolean inArray) {
        return new Guard(filter, out, context, state, inArray);
    }

    /** Runs a writer. The bean path declares an exception that only Jackson 2 throws. */
    void run(Writer writer, Object value) {
        try {
            writer.write(value, this);
        } catch (IOException e) {
            throw JacksonIOException.construct(e);
        }
    }

    @Override
    protected boolean writesSelfReferencesAsNull() {
        return context.isEnabled(SerializationFeature.WRITE_SELF_REFERENCES_AS_NULL);
    }

    @Override
    protected void startObject(Object source, int size) {
        Object unused = size < 0 ? out.writeStartObject(source) : out.writeStartObject(source, size);
    }

    @Override
    protected void endObject() {
        out.writeEndObject();
    }

    @Override
    protected void startArray(Object source, int size) {
        Object unused = size < 0 ? out.writeStartArray(source) : out.writeStartArray(source, size);
    }

    @Override
    protected void endArray() {
        out.writeEndArray();
    }

    @Override
    protected void name(Object encoded) {
        out.writeName((SerializedString) encoded);
    }

    @Override
    protected void key(String key) {
        out.writeName(key);
    }

    @Override
    protected void string(String value) {
        out.writeString(value);
    }

    @Override
    protected void number(int value) {
        out.writeNumber(value);
    }

    @Override
    protected void number(long value) {
        out.writeNumber(value);
    }

    @Override
    protected void number(double value) {
        out.writeNumber(value);
    }

    @Override
    protected void flag(boolean value) {
        out.writeBoolean(value);
    }

    @Override
    protected void nullValue() {
        out.writeNull();
    }

    @Override
    protected void rethrow(Throwable failure, Object from, Object step) {
        if (step instanceof Integer index) {
            ANY_SERIALIZER.wrapAndThrow(context, failure, from, index);
        } else {
            ANY_SERIALIZER.wrapAndThrow(context, failure, from, (String) step);
        }
    }
}

package dev.pare.jackson2.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.PropertySerializerMap;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import dev.pare.internal.guard.GuardedMember;
import dev.pare.internal.guard.Members;
import dev.pare.internal.guard.SerializerKind;
import dev.pare.internal.shape.Property;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A bean's property that asks the guard before it is read, so that a pruned getter is never called. The writing itself
 * is left to the mapper's own writer. The inherited fields mirror that writer's, for the bean path to read.
 */
final class GuardedProperty extends BeanPropertyWriter
        implements GuardedMember<JsonGenerator, SerializerProvider, IOException> {

    private static final long serialVersionUID = 1L;

    /** Its Java name, which unwrapping leaves alone. */
    final String member;

    final transient Property names;
    final transient @Nullable NameTransformer unwrapper;

    private final BeanPropertyWriter writer;

    GuardedProperty(BeanPropertyWriter writer, String member, Property names, @Nullable NameTransformer unwrapper) {
        super(writer);
        this.writer = writer;
        this.member = member;
        this.names = names;
        this.unwrapper = unwrapper;
    }

    @Override
    public void serializeAsField(Object bean, JsonGenerator generator, SerializerProvider context) throws Exception {
        if (!(generator instanceof Guarded guarded)) {
            writer.serializeAsField(bean, generator, context);
        } else if (Members.enter(guarded.guard().pruner, this, bean, generator, context)) {
            writer.serializeAsField(bean, generator, context);
            Members.leave(guarded.guard().pruner, this);
        }
    }

    @Override
    public void serializeAsElement(Object bean, JsonGenerator generator, SerializerProvider context) throws Exception {
        if (generator instanceof Guarded guarded) {
            Members.writeElement(guarded.guard().pruner, this, bean, generator, context);
        } else {
            writeElement(bean, generator, context);
        }
    }

    @Override
    public void write(Object bean, JsonGenerator generator, SerializerProvider context) throws Exception {
        writer.serializeAsField(bean, generator, context);
    }

    @Override
    public void writeOmitted(Object bean, JsonGenerator generator, SerializerProvider context) throws Exception {
        writer.serializeAsOmittedField(bean, generator, context);
    }

    @Override
    public void writeElement(Object bean, JsonGenerator generator, SerializerProvider context) throws Exception {
        writer.serializeAsElement(bean, generator, context);
    }

    @Override
    public IOException failure(Exception cause, Object bean, SerializerProvider context) {
        return JsonMappingException.wrapWithPath(cause, bean, getName());
    }

    @Override
    public String member() {
        return member;
    }

    @Override
    public Property names() {
        return names;
    }

    @Override
    public Class<?> declaredClass() {
        return _declaredType.getRawClass();
    }

    @Override
    public @Nullable String declaredDefault() {
        return getMetadata().getDefaultValue();
    }

    @Override
    public String unwrap(String name) {
        return TrackedSerializer.reverse(unwrapper).apply(name);
    }

    @Override
    public boolean writesScalar() {
        return _serializer != null && Kinds.of(_serializer) == SerializerKind.SCALAR;
    }

    @Override
    public boolean isEmpty(Object value, SerializerProvider context) throws IOException {
        return serializerFor(value.getClass(), context).isEmpty(context, value);
    }

    /** Whether the bean path can write this property itself: as a name and a value, with nothing special about it. */
    boolean isPlain() {
        return writer.getClass() == BeanPropertyWriter.class
                && _typeSerializer == null
                && (_nullSerializer == null || _nullSerializer.getClass() == NullSerializer.class);
    }

    JsonSerializer<Object> serializerFor(Class<?> type, SerializerProvider context) throws IOException {
        if (_serializer != null) {
            return _serializer;
        }
        PropertySerializerMap known = _dynamicSerializers;
        JsonSerializer<Object> found = known.serializerFor(type);
        return found != null ? found : _findAndAddDynamic(known, type, context);
    }

    /** Whether {@code @JsonInclude} can leave out a value that is not null. */
    boolean suppressesValues() {
        return _suppressableValue != null;
    }

    /** Whether {@code @JsonInclude} leaves this value out. */
    boolean suppresses(@Nullable Object value, SerializerProvider context) throws IOException {
        if (value == null) {
            return _nullSerializer == null
                    || (_suppressableValue != null && context.includeFilterSuppressNulls(_suppressableValue));
        }
        return _suppressableValue == MARKER_FOR_EMPTY
                ? isEmpty(value, context)
                : _suppressableValue != null && _suppressableValue.equals(value);
    }

    @Override
    public BeanPropertyWriter rename(NameTransformer transformer) {
        // An unwrapping serializer that is made already keeps its names.
        boolean chained = unwrapper != null && !hasSerializer();
        return new GuardedProperty(
                writer.rename(transformer),
                member,
                names.map(transformer::transform),
                chained ? NameTransformer.chainedTransformer(transformer, unwrapper) : unwrapper);
    }

    @Override
    public void assignSerializer(JsonSerializer<Object> serializer) {
        writer.assignSerializer(serializer);
        _serializer = writer.getSerializer();
    }

    @Override
    public void assignNullSerializer(JsonSerializer<Object> serializer) {
        writer.assignNullSerializer(serializer);
        _nullSerializer = serializer;
    }

    @Override
    public void assignTypeSerializer(TypeSerializer ids) {
        writer.assignTypeSerializer(ids);
        _typeSerializer = ids;
    }

    @Override
    public void setNonTrivialBaseType(JavaType type) {
        writer.setNonTrivialBaseType(type);
        _nonTrivialBaseType = type;
    }

    @Override
    public void fixAccess(SerializationConfig config) {
        writer.fixAccess(config);
    }

    @Override
    public boolean isUnwrapping() {
        return writer.isUnwrapping();
    }

    @Override
    public boolean isVirtual() {
        return writer.isVirtual();
    }

    @Override
    public void depositSchemaProperty(JsonObjectFormatVisitor visitor, SerializerProvider context)
            throws JsonMappingException {
        writer.depositSchemaProperty(visitor, context);
    }
}

package dev.pare.jackson3.internal;

import dev.pare.Omit;
import dev.pare.internal.shape.Property;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Cursor;
import dev.pare.internal.write.Holdback;
import dev.pare.internal.write.Omissions;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.impl.PropertySerializerMap;
import tools.jackson.databind.ser.std.NullSerializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * A bean's property that asks the guard before it is read, so that a pruned getter is never called. The writing itself
 * is left to the mapper's own writer. The inherited fields mirror that writer's, for the bean path to read.
 */
final class GuardedProperty extends BeanPropertyWriter {

    private static final long serialVersionUID = 1L;

    /** Its Java name, which unwrapping leaves alone. */
    final String member;

    final transient Property names;
    final transient @Nullable NameTransformer unwrapper;

    private final BeanPropertyWriter writer;
    private final transient Map<Class<?>, Optional<Object>> freshInstances = new ConcurrentHashMap<>(1);

    GuardedProperty(BeanPropertyWriter writer, String member, Property names, @Nullable NameTransformer unwrapper) {
        super(writer);
        this.writer = writer;
        this.member = member;
        this.names = names;
        this.unwrapper = unwrapper;
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator generator, SerializationContext context)
            throws Exception {
        if (!(generator instanceof Guarded guarded)) {
            writer.serializeAsProperty(bean, generator, context);
            return;
        }
        Guard guard = guarded.guard();
        Cursor cursor = guard.cursor;
        if (guard.isHolding()) {
            guard.hold(Holdback.Call.OTHER, bean, this, () -> serializeAsProperty(bean, generator, context), context);
        } else if (cursor.isSkipping()) {
            return;
        } else if (isUnwrapping()) {
            State rules = cursor.enterUnwrapped(bean, member, names, TrackedSerializer.reverse(unwrapper));
            if (!rules.isHidden()) {
                writer.serializeAsProperty(bean, generator, context);
            }
            cursor.leave();
            cursor.forget();
        } else {
            State state = cursor.expect(bean, member, names);
            if (isPruned(state) || (needsValue(state.omit()) && isOmitted(state.omit(), bean, get(bean), context))) {
                writer.serializeAsOmittedProperty(bean, generator, context);
            } else {
                writer.serializeAsProperty(bean, generator, context);
            }
            cursor.forget();
        }
    }

    @Override
    public void serializeAsElement(Object bean, JsonGenerator generator, SerializationContext context)
            throws Exception {
        if (!(generator instanceof Guarded guarded)) {
            writer.serializeAsElement(bean, generator, context);
            return;
        }
        Guard guard = guarded.guard();
        if (guard.isHolding()) {
            guard.hold(Holdback.Call.VALUE, bean, this, () -> serializeAsElement(bean, generator, context), context);
        } else if (!guard.cursor.isSkipping()) {
            guard.cursor.enterSlot(bean, member, names);
            if (isPruned(guard.cursor.upcoming())) {
                guard.skip();
            } else {
                writer.serializeAsElement(bean, generator, context);
            }
            guard.cursor.leave();
        }
    }

    /** Whether nothing that this property can hold is kept in this state. */
    boolean isPruned(State state) {
        return state.isHidden()
                || (state.dropsScalar()
                        && (state.dropsNull() || _declaredType.isPrimitive())
                        && _serializer != null
                        && SerializerKind.of(_serializer) == SerializerKind.SCALAR);
    }

    /** Nulls are seen as they are written. A virtual property has no getter to ask. */
    private boolean needsValue(Set<Omit> omit) {
        return !omit.isEmpty() && !omit.equals(Set.of(Omit.NULLS)) && !writer.isVirtual();
    }

    boolean isOmitted(Set<Omit> omit, Object bean, @Nullable Object value, SerializationContext context)
            throws Exception {
        return (value == null && omit.contains(Omit.NULLS))
                || (omit.contains(Omit.UNSET) && Omissions.isUnset(bean, member, _declaredType.getRawClass(), value))
                || (omit.contains(Omit.EMPTY) && isEmpty(value, context))
                || (omit.contains(Omit.DEFAULTS) && isDefault(bean, value, context));
    }

    private boolean isEmpty(@Nullable Object value, SerializationContext context) {
        return value == null || serializerFor(value.getClass(), context).isEmpty(context, value);
    }

    private boolean isDefault(Object bean, @Nullable Object value, SerializationContext context) throws Exception {
        Optional<Object> fresh = freshInstances.computeIfAbsent(bean.getClass(), Omissions::freshInstance);
        if (fresh.isPresent()) {
            return Objects.deepEquals(get(fresh.get()), value);
        }
        String declared = getMetadata().getDefaultValue();
        return declared != null
                ? Omissions.isDeclared(value, declared)
                : Omissions.isZero(value) || isEmpty(value, context);
    }

    /** Whether the bean path can write this property itself: as a name and a value, with nothing special about it. */
    boolean isPlain() {
        return writer.getClass() == BeanPropertyWriter.class
                && _typeSerializer == null
                && (_nullSerializer == null || _nullSerializer.getClass() == NullSerializer.class);
    }

    ValueSerializer<Object> serializerFor(Class<?> type, SerializationContext context) {
        if (_serializer != null) {
            return _serializer;
        }
        PropertySerializerMap known = _dynamicSerializers;
        ValueSerializer<Object> found = known.serializerFor(type);
        return found != null ? found : _findAndAddDynamic(known, type, context);
    }

    /** Whether {@code @JsonInclude} can leave out a value that is not null. */
    boolean suppressesValues() {
        return _suppressableValue != null;
    }

    /** Whether {@code @JsonInclude} leaves this value out. */
    boolean suppresses(@Nullable Object value, SerializationContext context) {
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
    public void assignSerializer(ValueSerializer<Object> serializer) {
        writer.assignSerializer(serializer);
        _serializer = writer.getSerializer();
    }

    @Override
    public void assignNullSerializer(ValueSerializer<Object> serializer) {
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
    public void depositSchemaProperty(JsonObjectFormatVisitor visitor, SerializationContext context) {
        writer.depositSchemaProperty(visitor, context);
    }
}

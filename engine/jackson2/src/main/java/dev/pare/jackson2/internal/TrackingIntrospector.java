package dev.pare.jackson2.internal;

import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.HandlerInstantiator;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotationIntrospectorPair;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.Converter;
import dev.pare.internal.beanpath.Dispatcher;
import org.jspecify.annotations.Nullable;

/** Wraps the serializers and converters that annotations name, so that the values given to them are seen. */
final class TrackingIntrospector extends AnnotationIntrospectorPair {

    private static final long serialVersionUID = 1L;

    private final SerializationConfig config;

    TrackingIntrospector(SerializationConfig config) {
        super(config.getAnnotationIntrospector(), AnnotationIntrospector.nopInstance());
        this.config = config;
    }

    @Override
    public @Nullable Object findSerializer(Annotated annotated) {
        Object named = super.findSerializer(annotated);
        // An any-getter's serializer writes members of the bean, and is not given a value of its own.
        return Boolean.TRUE.equals(hasAnyGetter(annotated)) ? named : serializer(annotated, named);
    }

    @Override
    public @Nullable Object findContentSerializer(Annotated annotated) {
        return serializer(annotated, super.findContentSerializer(annotated));
    }

    @Override
    public @Nullable Object findSerializationConverter(Annotated annotated) {
        Object named = super.findSerializationConverter(annotated);
        // A class's converter runs inside that class's tracked serializer.
        return annotated instanceof AnnotatedClass ? named : converter(annotated, named);
    }

    @Override
    public @Nullable Object findSerializationContentConverter(AnnotatedMember member) {
        return converter(member, super.findSerializationContentConverter(member));
    }

    /** Whether an annotation on this member names something to write its value. */
    boolean namesWriter(AnnotatedMember member) {
        return super.findSerializer(member) != null || super.findSerializationConverter(member) != null;
    }

    /** Whether an annotation on this member names something to write its elements. */
    boolean namesContentWriter(AnnotatedMember member) {
        return super.findContentSerializer(member) != null || super.findSerializationContentConverter(member) != null;
    }

    private @Nullable Object serializer(Annotated annotated, @Nullable Object named) {
        Object instance = named;
        if (named instanceof Class<?> type) {
            HandlerInstantiator handlers = config.getHandlerInstantiator();
            instance =
                    orNew(handlers == null ? null : handlers.serializerInstance(config, annotated, type), type, config);
        }
        return instance instanceof JsonSerializer<?> serializer ? TrackedSerializer.always(serializer) : named;
    }

    @SuppressWarnings("unchecked")
    private @Nullable Object converter(Annotated annotated, @Nullable Object named) {
        Object instance = named;
        if (named instanceof Class<?> type) {
            HandlerInstantiator handlers = config.getHandlerInstantiator();
            instance =
                    orNew(handlers == null ? null : handlers.converterInstance(config, annotated, type), type, config);
        }
        return instance instanceof Converter ? new TrackedConverter((Converter<Object, Object>) instance) : named;
    }

    private static Object orNew(@Nullable Object provided, Class<?> type, MapperConfig<?> config) {
        return provided != null ? provided : ClassUtil.createInstance(type, config.canOverrideAccessModifiers());
    }

    private record TrackedConverter(Converter<Object, Object> converter) implements Converter<Object, Object> {

        @Override
        public Object convert(SerializerProvider context, Object value) {
            Object result = converter.convert(context, value);
            Filter.of(context).converted(value, result);
            return result;
        }

        /** With no provider there is no telling whose write this is, and the rules of the value's type would be lost. */
        @Override
        public Object convert(Object value) {
            throw Dispatcher.lost();
        }

        @Override
        public JavaType getInputType(TypeFactory types) {
            return converter.getInputType(types);
        }

        @Override
        public JavaType getOutputType(TypeFactory types) {
            return converter.getOutputType(types);
        }
    }
}

package dev.pare.spring.internal.flux;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import dev.pare.PareException;
import dev.pare.jackson2.internal.ShapedMapper;
import dev.pare.spring.internal.layers.BodyType;
import dev.pare.spring.internal.mapper.Jackson2Mapper;
import dev.pare.spring.internal.mapper.Mappers;
import dev.pare.spring.internal.web.Hooks;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.http.MediaType;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.http.codec.json.AbstractJackson2Encoder;
import org.springframework.http.converter.json.MappingJacksonValue;
import org.springframework.util.MimeType;
import org.springframework.util.ReflectionUtils;

/** An encoder that writes with Jackson 2. Spring 7 deprecates those, but they are all that Spring 6 has. */
@SuppressWarnings("removal")
final class Jackson2Encoder implements JacksonEncoder {

    private static final Class<?> BASE = AbstractJackson2Encoder.class;
    private static final Method SELECT = Hooks.find(BASE, "selectObjectMapper", ResolvableType.class, MimeType.class);
    private static final Method CUSTOMIZE =
            Hooks.find(BASE, "customizeWriter", ObjectWriter.class, MimeType.class, ResolvableType.class, Map.class);
    private static final Method SEPARATOR = Hooks.find(BASE, "getStreamingMediaTypeSeparator", MimeType.class);
    private static final Method ENCODING = Hooks.find(BASE, "getJsonEncoding", MimeType.class);
    private static final Method JAVA_TYPE = Hooks.find(BASE, "getJavaType", Type.class, Class.class);

    private final AbstractJackson2Encoder encoder;

    private Jackson2Encoder(AbstractJackson2Encoder encoder) {
        this.encoder = encoder;
    }

    static @Nullable JacksonEncoder of(Encoder<?> encoder) {
        return encoder instanceof AbstractJackson2Encoder jackson ? new Jackson2Encoder(jackson) : null;
    }

    @Override
    public HttpMessageEncoder<Object> encoder() {
        return encoder;
    }

    @Override
    public Object defaultMapper() {
        return encoder.getObjectMapper();
    }

    @Override
    public Collection<?> mappersFor(Class<?> type) {
        Map<MimeType, ?> registered = encoder.getObjectMappersForType(type);
        return registered == null ? List.of() : registered.values();
    }

    @Override
    public boolean writesItself() {
        return Hooks.overrides(encoder, BASE, "encode", "encodeValue");
    }

    @Override
    public Encoder<Object> twin(Mappers mappers) {
        return new Twin(mappers);
    }

    @Override
    public Object selfWriting(Mappers mappers, Item item, ResolvableType type, @Nullable MimeType mimeType) {
        ShapedMapper mapper = shaped(mappers, type, mimeType);
        if (!(item.body() instanceof MappingJacksonValue holder)) {
            return mapper.selfWriting(item.body(), BodyType.of(type, false).type(), item.start(mapper.catalog()));
        }
        MappingJacksonValue replaced =
                new MappingJacksonValue(selfWriting(mappers, new Item(holder.getValue(), item.plan()), type, mimeType));
        replaced.setSerializationView(holder.getSerializationView());
        replaced.setFilters(holder.getFilters());
        return replaced;
    }

    private ShapedMapper shaped(Mappers mappers, ResolvableType type, @Nullable MimeType mimeType) {
        Object selected = ReflectionUtils.invokeMethod(SELECT, encoder, type, mimeType);
        if (selected == null) {
            throw new IllegalStateException("No ObjectMapper for " + type);
        }
        return ((Jackson2Mapper) mappers.of(selected)).shaped();
    }

    /** The encoder's double; see that of {@link Jackson3Encoder}. */
    private final class Twin extends AbstractJackson2Encoder {

        private final Mappers mappers;

        Twin(Mappers mappers) {
            super(encoder.getObjectMapper(), MediaType.ALL);
            this.mappers = mappers;
        }

        @Override
        protected ObjectMapper selectObjectMapper(ResolvableType type, @Nullable MimeType mimeType) {
            return shaped(mappers, type, mimeType).mapper();
        }

        @Override
        protected ObjectWriter customizeWriter(
                ObjectWriter writer,
                @Nullable MimeType mimeType,
                ResolvableType type,
                @Nullable Map<String, Object> hints) {
            ShapedMapper mapper = shaped(mappers, type, mimeType);
            ObjectWriter customized = (ObjectWriter) Hooks.ask(CUSTOMIZE, encoder, writer, mimeType, type, hints);
            if (customized.getConfig().getAnnotationIntrospector()
                    != writer.getConfig().getAnnotationIntrospector()) {
                throw new PareException(Hooks.foreignWriter(encoder));
            }
            Writings writings = Writings.in(hints);
            if (!writings.isStream()) {
                return mapper.attach(customized, writings.start(mapper.catalog()));
            }
            CurrentAttributes attributes = new CurrentAttributes(customized.getAttributes());
            writings.beforeEach(item -> {
                if (item.body() instanceof JsonNode
                        && "XML".equals(customized.getFactory().getFormatName())) {
                    throw Writings.treeInXmlStream();
                }
                attributes.current = mapper.attach(customized, writings.start(mapper.catalog()))
                        .getAttributes();
            });
            return customized.with(attributes);
        }

        @Override
        protected byte @Nullable [] getStreamingMediaTypeSeparator(@Nullable MimeType mimeType) {
            return (byte[]) ReflectionUtils.invokeMethod(SEPARATOR, encoder, mimeType);
        }

        @Override
        protected JsonEncoding getJsonEncoding(@Nullable MimeType mimeType) {
            return (JsonEncoding) Hooks.ask(ENCODING, encoder, mimeType);
        }

        @Override
        protected JavaType getJavaType(Type type, @Nullable Class<?> contextClass) {
            return (JavaType) Hooks.ask(JAVA_TYPE, encoder, type, contextClass);
        }
    }

    /**
     * The attributes of the item that is being written. Spring writes a whole stream with one context, which object ids
     * and Smile's back references rely on, while each item has a write of its own.
     */
    private static final class CurrentAttributes extends ContextAttributes {

        private final Map<Object, @Nullable Object> perCall = new HashMap<>();
        private ContextAttributes current;

        CurrentAttributes(ContextAttributes initial) {
            this.current = initial;
        }

        @Override
        public @Nullable Object getAttribute(Object key) {
            return perCall.containsKey(key) ? perCall.get(key) : current.getAttribute(key);
        }

        @Override
        public ContextAttributes withPerCallAttribute(Object key, @Nullable Object value) {
            perCall.put(key, value);
            return this;
        }

        @Override
        public ContextAttributes withSharedAttribute(Object key, Object value) {
            return current.withSharedAttribute(key, value);
        }

        @Override
        public ContextAttributes withSharedAttributes(Map<?, ?> attributes) {
            return current.withSharedAttributes(attributes);
        }

        @Override
        public ContextAttributes withoutSharedAttribute(Object key) {
            return current.withoutSharedAttribute(key);
        }
    }
}

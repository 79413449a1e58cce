package dev.pare.spring.internal.mapper;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.ser.SerializerFactory;
import dev.pare.internal.export.Backend;
import dev.pare.internal.mapper.DerivedMapper;
import dev.pare.internal.model.Setup;
import dev.pare.jackson2.internal.JacksonBackend;
import dev.pare.jackson2.internal.ShapedMapper;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;

/** A mapper of Jackson 2 and its shaped copy. */
public final class Jackson2Mapper implements ApplicationMapper {

    private final ObjectMapper original;
    private final SerializationConfig config;
    private final SerializerFactory serializers;
    private final int mixIns;
    private final ShapedMapper shaped;

    private Jackson2Mapper(ObjectMapper original, Setup setup, @Nullable DerivedMapper reference) {
        this.original = original;
        this.config = original.getSerializationConfig();
        this.serializers = original.getSerializerFactory();
        this.mixIns = original.mixInCount();
        this.shaped = new ShapedMapper(original, setup, reference);
    }

    public ObjectMapper original() {
        return original;
    }

    @Override
    public ShapedMapper shaped() {
        return shaped;
    }

    /** A setting or a module replaces the mapper's configuration or its factory, both of which are immutable. */
    @Override
    public boolean isCurrent() {
        return original.getSerializationConfig() == config
                && original.getSerializerFactory() == serializers
                && original.mixInCount() == mixIns;
    }

    @Override
    public Backend backend() {
        return new JacksonBackend(original, shaped);
    }

    @Override
    public @Nullable Class<?> mixIn(Class<?> type) {
        return original.findMixInClassFor(type);
    }

    static final class Version implements Jackson {

        @Override
        public boolean owns(Object mapper) {
            return mapper instanceof ObjectMapper;
        }

        @Override
        public Optional<Object> bean(ListableBeanFactory beans) {
            return Optional.ofNullable(beans.getBeanProvider(ObjectMapper.class).getIfUnique())
                    .filter(mapper -> "JSON".equals(mapper.getFactory().getFormatName()))
                    .map(Object.class::cast);
        }

        @Override
        public Object plain() {
            return new ObjectMapper().findAndRegisterModules();
        }

        @Override
        public ApplicationMapper derive(Object mapper, Setup setup, @Nullable DerivedMapper reference) {
            return new Jackson2Mapper((ObjectMapper) mapper, setup, reference);
        }
    }
}

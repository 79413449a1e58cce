package dev.pare.spring.internal.mapper;

import dev.pare.internal.export.Backend;
import dev.pare.internal.mapper.DerivedMapper;
import dev.pare.internal.model.Setup;
import dev.pare.jackson3.internal.JacksonBackend;
import dev.pare.jackson3.internal.ShapedMapper;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** A mapper of Jackson 3 and its shaped copy. */
public record Jackson3Mapper(ObjectMapper original, ShapedMapper shaped) implements ApplicationMapper {

    @Override
    public boolean isCurrent() {
        return true;
    }

    @Override
    public Backend backend() {
        return new JacksonBackend(original, shaped);
    }

    @Override
    public @Nullable Class<?> mixIn(Class<?> type) {
        return original.serializationConfig().findMixInClassFor(type);
    }

    static final class Version implements Jackson {

        @Override
        public boolean owns(Object mapper) {
            return mapper instanceof ObjectMapper;
        }

        @Override
        public Optional<Object> bean(ListableBeanFactory beans) {
            return Optional.ofNullable(beans.getBeanProvider(JsonMapper.class).getIfUnique());
        }

        @Override
        public Object plain() {
            return JsonMapper.shared();
        }

        @Override
        public ApplicationMapper derive(Object mapper, Setup setup, @Nullable DerivedMapper reference) {
            ObjectMapper original = (ObjectMapper) mapper;

            return new Jackson3Mapper(original, new ShapedMapper(original, setup, reference));
        }
    }
}

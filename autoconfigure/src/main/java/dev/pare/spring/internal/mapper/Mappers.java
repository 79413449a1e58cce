package dev.pare.spring.internal.mapper;

import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.Setup;
import dev.pare.jackson3.internal.ShapedMapper;
import dev.pare.spring.internal.layers.Catalogs;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.ObjectMapper;

/** Derives one shaped mapper from each of the application's, when it is first needed. Thread-safe. */
public final class Mappers implements Catalogs {

    /** Where the mappers that write responses are found. */
    public interface Source {

        /** The one that writes JSON, if Jackson 3 does. */
        Optional<ObjectMapper> json();

        /** All that could write a body of this class. */
        Stream<ObjectMapper> forBody(Class<?> type);
    }

    private final Setup setup;
    private final Supplier<Optional<Source>> source;
    private final Supplier<ObjectMapper> json;
    private final Supplier<ShapedMapper> reference;
    private final Map<ObjectMapper, ShapedMapper> others = new ConcurrentHashMap<>();

    /** {@code fallback} gives the mapper whose names count if no web stack has one. */
    public Mappers(Setup setup, Supplier<Optional<Source>> source, Supplier<ObjectMapper> fallback) {
        this.setup = setup;
        this.source = SingletonSupplier.of(source);
        this.json = SingletonSupplier.of(
                () -> this.source.get().flatMap(Source::json).orElseGet(fallback));
        this.reference = SingletonSupplier.of(() -> new ShapedMapper(json.get(), setup, null));
    }

    public ShapedMapper shaped(ObjectMapper mapper) {
        ShapedMapper primary = reference.get();
        return mapper == json.get()
                ? primary
                : others.computeIfAbsent(mapper, key -> new ShapedMapper(key, setup, primary));
    }

    @Override
    public Catalog primary() {
        return reference.get().catalog();
    }

    @Override
    public Stream<Catalog> forBody(Class<?> type) {
        Stream<ObjectMapper> writers = source.get().stream().flatMap(found -> found.forBody(type));
        return Stream.concat(Stream.of(json.get()), writers)
                .distinct()
                .map(mapper -> shaped(mapper).catalog());
    }

    /** The JSON mapper's mix-in for a class. */
    public @Nullable Class<?> mixIn(Class<?> type) {
        return json.get().serializationConfig().findMixInClassFor(type);
    }
}

package dev.pare.spring.internal.mapper;

import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.Setup;
import dev.pare.spring.internal.layers.Catalogs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Derives one shaped mapper from each of the application's, when it is first needed. Thread-safe. */
public final class Mappers implements Catalogs {

    /** Where the mappers that write responses are found. They may be of either version of Jackson. */
    public interface Source {

        /** The one that writes JSON, if Jackson does. */
        Optional<Object> json();

        /** All that could write a body of this class. */
        Stream<Object> forBody(Class<?> type);
    }

    private final List<Jackson> versions = Jackson.present();
    private final Setup setup;
    private final ListableBeanFactory beans;
    private final Supplier<Optional<Source>> source;
    private final Supplier<Object> json;
    private final Supplier<DerivedMapper> reference;
    private final Map<Object, DerivedMapper> derived = new ConcurrentHashMap<>();

    public Mappers(Setup setup, ListableBeanFactory beans) {
        this.setup = setup;
        this.beans = beans;
        this.source = SingletonSupplier.of(
                () -> Optional.ofNullable(beans.getBeanProvider(Source.class).getIfAvailable()));
        this.json =
                SingletonSupplier.of(() -> source.get().flatMap(Source::json).orElseGet(this::withoutWeb));
        this.reference = SingletonSupplier.of(() -> versionOf(json.get()).derive(json.get(), setup, null));
    }

    /** The copy of a mapper, of the class that is named after the mapper's version. */
    public DerivedMapper derived(Object mapper) {
        DerivedMapper known = derived.get(mapper);
        if (known != null) {
            return known;
        }
        DerivedMapper primary = reference.get();
        boolean isPrimary = mapper == json.get();
        return derived.computeIfAbsent(
                mapper, key -> isPrimary ? primary : versionOf(key).derive(key, setup, primary));
    }

    /** The copy of the application's own JSON mapper, in the version of Jackson that writes its responses. */
    public DerivedMapper application() {
        return derived(versionOf(json.get()).bean(beans).orElseGet(json));
    }

    @Override
    public Catalog primary() {
        return reference.get().catalog();
    }

    @Override
    public Stream<Catalog> forBody(Class<?> type) {
        Stream<Object> writers = source.get().stream().flatMap(found -> found.forBody(type));
        return Stream.concat(Stream.of(json.get()), writers)
                .distinct()
                .map(mapper -> derived(mapper).catalog());
    }

    /** The JSON mapper's mix-in for a class. */
    public @Nullable Class<?> mixIn(Class<?> type) {
        return reference.get().mixIn(type);
    }

    private Object withoutWeb() {
        return versions.stream()
                .flatMap(version -> version.bean(beans).stream())
                .findFirst()
                .orElseGet(() -> versions.get(0).plain());
    }

    private Jackson versionOf(Object mapper) {
        return versions.stream()
                .filter(version -> version.owns(mapper))
                .findFirst()
                .orElseThrow();
    }
}

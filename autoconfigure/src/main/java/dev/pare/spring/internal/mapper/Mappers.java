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
    private final Map<Object, ApplicationMapper> others = new ConcurrentHashMap<>();
    private volatile @Nullable ApplicationMapper reference;

    public Mappers(Setup setup, ListableBeanFactory beans) {
        this.setup = setup;
        this.beans = beans;
        this.source = SingletonSupplier.of(
                () -> Optional.ofNullable(beans.getBeanProvider(Source.class).getIfAvailable()));
        this.json =
                SingletonSupplier.of(() -> source.get().flatMap(Source::json).orElseGet(this::withoutWeb));
    }

    /** A mapper with its copy, as an instance of the class that is named after the mapper's version. */
    public ApplicationMapper of(Object mapper) {
        ApplicationMapper primary = reference();
        if (mapper == json.get()) {
            return primary;
        }
        ApplicationMapper known = others.get(mapper);
        return known != null && known.isCurrent()
                ? known
                : others.compute(
                        mapper,
                        (key, old) -> old != null && old.isCurrent()
                                ? old
                                : versionOf(key).derive(key, setup, primary.shaped()));
    }

    /** The mapper that writes JSON. The others take their names from it, so they are derived anew with it. */
    private ApplicationMapper reference() {
        ApplicationMapper known = reference;
        if (known != null && known.isCurrent()) {
            return known;
        }
        // Outside the lock, since this may create beans.
        Object mapper = json.get();
        synchronized (this) {
            known = reference;
            if (known == null || !known.isCurrent()) {
                known = versionOf(mapper).derive(mapper, setup, null);
                reference = known;
                others.clear();
            }
            return known;
        }
    }

    /** The application's own JSON mapper, in the version of Jackson that writes its responses. */
    public ApplicationMapper application() {
        return of(versionOf(json.get()).bean(beans).orElseGet(json));
    }

    @Override
    public Catalog primary() {
        return reference().catalog();
    }

    @Override
    public Stream<Catalog> forBody(Class<?> type) {
        Stream<Object> writers = source.get().stream().flatMap(found -> found.forBody(type));
        return Stream.concat(Stream.of(json.get()), writers)
                .distinct()
                .map(mapper -> of(mapper).catalog());
    }

    /** The JSON mapper's mix-in for a class. */
    public @Nullable Class<?> mixIn(Class<?> type) {
        return reference().mixIn(type);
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

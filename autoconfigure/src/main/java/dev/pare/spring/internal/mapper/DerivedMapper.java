package dev.pare.spring.internal.mapper;

import dev.pare.internal.export.Backend;
import dev.pare.internal.model.Catalog;
import org.jspecify.annotations.Nullable;

/** The shaped copy of one of the application's mappers, whichever version of Jackson that is. Thread-safe. */
public interface DerivedMapper {

    Catalog catalog();

    /** What an exporter writes with. */
    Backend backend();

    /** The mapper's mix-in for a class. */
    @Nullable
    Class<?> mixIn(Class<?> type);
}

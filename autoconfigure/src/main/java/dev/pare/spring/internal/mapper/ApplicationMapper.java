package dev.pare.spring.internal.mapper;

import dev.pare.internal.export.Backend;
import dev.pare.internal.mapper.DerivedMapper;
import dev.pare.internal.model.Catalog;
import org.jspecify.annotations.Nullable;

/** One of the application's mappers with its shaped copy, whichever version of Jackson it is of. Thread-safe. */
public interface ApplicationMapper {

    DerivedMapper shaped();

    default Catalog catalog() {
        return shaped().catalog();
    }

    /** Whether the copy still has all of the original's settings. Only Jackson 2 lets those change. */
    boolean isCurrent();

    /** What an exporter writes with. */
    Backend backend();

    /** The mapper's mix-in for a class. */
    @Nullable
    Class<?> mixIn(Class<?> type);
}

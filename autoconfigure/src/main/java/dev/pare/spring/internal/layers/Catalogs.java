package dev.pare.spring.internal.layers;

import dev.pare.internal.model.Catalog;
import java.util.stream.Stream;

/** What the application's mappers make of its types. */
public interface Catalogs {

    /** That of the mapper that writes JSON, whose names rules are written against. */
    Catalog primary();

    /** The primary one, and then those of other formats that may write a body of this class; made as they are asked for. */
    Stream<Catalog> forBody(Class<?> type);
}

package dev.pare.internal.mapper;

import dev.pare.internal.write.Writing;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** A private copy of an application's mapper that applies shapes, whichever library it is from. Thread-safe. */
public interface DerivedMapper {

    MapperCatalog catalog();

    /**
     * A stand-in for a value, for code that will write it with some other mapper of the same library. It has no
     * properties of its own, so all that can come of it is the shaped value.
     */
    Object selfWriting(Object value, @Nullable Type declared, Writing writing);
}

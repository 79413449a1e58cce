package dev.pare.internal.export;

import dev.pare.internal.model.Catalog;
import dev.pare.internal.selector.Path;
import dev.pare.internal.write.Writing;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an exporter needs of a JSON library. Implementations are thread-safe. */
public interface Backend {

    Catalog catalog();

    /** Writes UTF-8 JSON. It may close the stream. */
    void write(Object value, Writing writing, OutputStream out);

    /** The shaped value as a map or a tree. */
    <T> T convert(Object value, Writing writing, Class<T> type);

    /** Writes the value, replaces what is at these paths of keys and indexes, and reads it back. */
    Object copy(Object value, Writing writing, Map<Path, @Nullable Object> replacements);
}

package dev.pare.internal.model;

import dev.pare.internal.definition.InvalidRulesException;
import dev.pare.internal.shape.Layers;
import dev.pare.internal.shape.Shape;
import dev.pare.internal.shape.TypeRule;
import java.lang.reflect.Type;
import java.util.List;

/** What one mapper makes of the application's types. Implementations are thread-safe. */
public interface Catalog {

    Setup setup();

    /** Describes a declared type. */
    TypeModel describe(Type type);

    /** The rules of a class's annotations. Throws {@link InvalidRulesException} if one of them cannot work. */
    List<TypeRule> modelRules(Class<?> type);

    /** The layers, compiled for this mapper. */
    Shape shape(Layers layers);

    /** The memory that the cached shapes hold, in units of roughly 100 bytes. */
    long cachedWeight();
}

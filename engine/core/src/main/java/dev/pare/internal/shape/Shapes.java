package dev.pare.internal.shape;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** The shapes in use for one mapper. It is bounded by their memory, not their number, since clients choose both. */
public final class Shapes {

    private static final int MAXIMUM_WEIGHT = 6 * Shape.ALLOWANCE;

    private final Shape.ModelRules models;
    private final Cache<Layers, Shape> cache = Caffeine.newBuilder()
            .maximumWeight(MAXIMUM_WEIGHT)
            .<Layers, Shape>weigher((layers, shape) -> shape.weight())
            .executor(Runnable::run)
            .build();

    public Shapes(Shape.ModelRules models) {
        this.models = models;
    }

    public Shape of(Layers layers) {
        return cache.get(layers, key -> new Shape(key, models, this::weighAgain));
    }

    /** The memory that the cached shapes hold, in units of roughly 100 bytes. */
    public long weight() {
        cache.cleanUp();
        return cache.asMap().values().stream().mapToLong(Shape::weight).sum();
    }

    private void weighAgain(Shape shape) {
        cache.asMap().replace(shape.layers(), shape, shape);
    }
}

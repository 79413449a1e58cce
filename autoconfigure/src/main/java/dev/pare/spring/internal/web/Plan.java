package dev.pare.spring.internal.web;

import dev.pare.Caller;
import dev.pare.internal.model.Catalog;
import dev.pare.internal.shape.Layers;
import dev.pare.internal.write.Writing;
import org.jspecify.annotations.Nullable;

/**
 * How one body is written.
 *
 * @param returned where paths start; an advice may since have put something else in its place
 */
public record Plan(Layers layers, @Nullable Object returned, Caller caller) {

    /** Starts the write of what is now the body. */
    public Writing start(Catalog catalog, Object body) {
        Writing writing = new Writing(catalog, layers, caller);
        return returned == null || returned == body ? writing : writing.startingAt(returned);
    }
}

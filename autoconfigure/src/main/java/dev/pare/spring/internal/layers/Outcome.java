package dev.pare.spring.internal.layers;

import dev.pare.internal.shape.Layers;

/**
 * What the server's layers come to.
 *
 * @param defaultFields what stands in for the client's {@code fields}
 */
record Outcome(Layers layers, boolean clientSelection, Layers defaultFields) {}

package dev.pare.spring.internal.layers;

import dev.pare.internal.shape.Layers;

/** What the server's layers come to, joined once in each form that a response can need. Compared by identity. */
final class Outcome {

    final Layers layers;
    final Layers withoutIncludes;

    /** With what stands in for the client's {@code fields}. */
    final Layers withDefaultFields;

    final boolean clientSelection;

    Outcome(Layers layers, Layers defaultFields, boolean clientSelection) {
        this.layers = layers;
        this.withoutIncludes = layers.withoutIncludes();
        this.withDefaultFields = layers.and(defaultFields);
        this.clientSelection = clientSelection;
    }
}

package dev.pare.spring.internal.layers;

import dev.pare.internal.shape.Layers;

/**
 * Layer 5: what a client asked for, checked.
 *
 * @param namesFields whether its {@code fields} has more than {@code -} items
 * @param unmatched the value of {@code Pare-Unmatched}, or an empty string
 */
record ClientSelection(Layers layers, boolean namesFields, String unmatched) {

    static final ClientSelection NONE = new ClientSelection(Layers.NONE, false, "");
}

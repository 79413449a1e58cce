package dev.pare.spring.internal.layers;

import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.DeclaredForm;
import dev.pare.internal.shape.Layers;
import org.jspecify.annotations.Nullable;

/** What the server's layers come to, joined once in each form that a response can need. Compared by identity. */
final class Outcome {

    final Layers layers;
    final Layers withoutIncludes;

    /** With what stands in for the client's {@code fields}. */
    final Layers withDefaultFields;

    final boolean clientSelection;

    // Threads race on these fields harmlessly: each works out the same.
    private volatile boolean examined;
    private @Nullable DeclaredForm form;

    Outcome(Layers layers, Layers defaultFields, boolean clientSelection) {
        this.layers = layers;
        this.withoutIncludes = layers.withoutIncludes();
        this.withDefaultFields = layers.and(defaultFields);
        this.clientSelection = clientSelection;
    }

    /** Throws if the paths of these layers would miss a body of this endpoint's, for not being what it is declared as. */
    void requireDeclaredForm(Object body, Endpoint endpoint, Catalogs catalogs) {
        if (!examined) {
            Catalog catalog = catalogs.primary();
            form = DeclaredForm.ifItMatters(catalog, endpoint.resource(catalog).type(), layers, endpoint.name())
                    .orElse(null);
            examined = true;
        }
        DeclaredForm known = form;
        if (known != null) {
            known.require(body);
        }
    }
}

package dev.pare.spring.internal.flux;

import dev.pare.internal.model.Catalog;
import dev.pare.internal.write.Writing;
import dev.pare.spring.internal.web.Plan;

/** A body on its way through a writer to a {@link ShapingEncoder}. A writer may hold several, so each has its plan with it. */
record Item(Object body, Plan plan) {

    Writing start(Catalog catalog) {
        return plan.start(catalog, body);
    }
}

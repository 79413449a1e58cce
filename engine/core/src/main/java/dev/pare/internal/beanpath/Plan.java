package dev.pare.internal.beanpath;

import dev.pare.internal.shape.State;
import org.jspecify.annotations.Nullable;

/**
 * What the bean path makes of one serializer in one state.
 *
 * @param writer null if it leaves the work to the mapper or the guard
 */
record Plan(@Nullable Writer writer) {

    private static final Plan NONE = new Plan(null);

    static Plan of(Serializer serializer, State state, Pen pen) {
        if (state.masker() != null || state.isSeeking()) {
            return NONE;
        }
        if (state.recall(serializer) instanceof Plan known) {
            return known;
        }
        Structure structure = serializer.structure(pen);
        if (structure == null) {
            return NONE;
        }
        int weight = structure instanceof Structure.Bean bean
                ? 2 + 2 * bean.members().size()
                : 4;
        return state.remember(serializer, Plan.class, weight, () -> new Plan(writer(serializer, structure, state)));
    }

    private static @Nullable Writer writer(Serializer serializer, Structure structure, State state) {
        if (structure instanceof Structure.Bean bean) {
            return BeanWriter.of(bean.members(), state);
        }
        if (structure instanceof Structure.Elements elements) {
            return state.hasIndexes() ? null : new ListWriter(elements, state);
        }
        // With nothing to prune, the mapper is the faster at a map: it looks up no keys.
        boolean bare = state.isOpen() && serializer.reportsContent(state.shape());
        return bare || !state.omit().isEmpty() ? null : new MapWriter((Structure.Entries) structure, state);
    }
}

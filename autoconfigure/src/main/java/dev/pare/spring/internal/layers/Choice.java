package dev.pare.spring.internal.layers;

import dev.pare.Caller;
import dev.pare.ExportProfile;
import dev.pare.internal.definition.Problems;
import java.util.ArrayList;
import java.util.List;

/** Alternatives, of which the first that matches is used. The last always matches. */
public record Choice(List<Alternative> alternatives) {

    static Choice of(List<Alternative> alternatives, Problems problems) {
        for (int i = 0; i < alternatives.size(); i++) {
            Alternative alternative = alternatives.get(i);
            boolean last = i == alternatives.size() - 1;
            if (last && alternative.isConditional()) {
                problems.error(
                        alternative.origin(),
                        "the last alternative has a condition, so nothing says what everyone else gets",
                        "Add one with no condition after it");
            } else if (!last && !alternative.isConditional()) {
                problems.error(
                        alternative.origin(),
                        "this alternative has no condition, so those after it are never used",
                        "Move it to the end, or give it a condition; to apply several profiles, name them in one");
            }
        }
        return new Choice(List.copyOf(alternatives));
    }

    boolean isConditional() {
        return alternatives.size() > 1;
    }

    /** Those that are still possible for a caller before the handler has returned. */
    Choice narrowedFor(Caller caller) {
        if (!isConditional()) {
            return this;
        }
        List<Alternative> possible = new ArrayList<>();
        for (Alternative alternative : alternatives) {
            if (alternative.couldHold(caller)) {
                possible.add(alternative);
                if (!alternative.needsReturnObject()) {
                    break;
                }
            }
        }
        return new Choice(possible);
    }

    /** Of those still possible, the one for this resource. */
    Choice narrowedFor(Object returnObject, Caller caller) {
        return new Choice(List.of(alternatives.stream()
                .filter(alternative -> alternative.holdsFor(returnObject, caller))
                .findFirst()
                .orElseThrow()));
    }

    /** Whether it drops a layer, whichever of its alternatives is used. */
    boolean overrides(ExportProfile.Layer layer) {
        return alternatives.stream()
                .allMatch(alternative -> alternative.effect().overrides().contains(layer));
    }
}

package dev.pare.internal.exposure;

import dev.pare.Exporter.Visibility;
import dev.pare.internal.model.Survey;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the rules behind what becomes of a spot. */
final class Reasons {

    private Reasons() {}

    /** See {@link ExposedPath#rules()}. */
    static List<String> rules(Spot spot) {
        Visibility visibility = spot.visibility();
        if (visibility == Visibility.KEPT) {
            return origins(spot, witness -> witness.hasIncludes() && narrows(witness, spot.parent));
        }
        List<String> alone =
                origins(spot, witness -> spot.fates(witness.survey()).contains(visibility));
        // An include that goes on through a masked value drops it, and neither does so alone.
        return !alone.isEmpty()
                ? alone
                : origins(
                        spot,
                        witness -> spot.fates(witness.survey()).contains(Visibility.MASKED)
                                || (witness.hasIncludes() && narrows(witness, spot)));
    }

    private static List<String> origins(Spot spot, Predicate<Witness> decides) {
        return spot.inspection.witnesses.stream()
                .filter(witness -> !witness.isConditional() && decides.test(witness))
                .map(Witness::origin)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether a rule would hide a member that it does not name, at this spot or above it. */
    private static boolean narrows(Witness witness, @Nullable Spot spot) {
        if (spot == null) {
            return false;
        }
        Survey survey = witness.survey();
        return spot.entered(survey)
                        .map(place -> survey.valueAt(place, Spot.OTHER_KEY, spot.inspection.untyped))
                        .anyMatch(other -> other.state().isHidden())
                || narrows(witness, spot.parent);
    }

    /** See {@link ExposedPath#exceptions()}. What a condition does to a value, it does to all that is in it. */
    static List<String> exceptions(Spot spot) {
        Visibility most = spot.visibility();
        Set<String> found = new TreeSet<>();
        if (spot.fates(spot.inspection.survey).size() > 1) {
            spot.inspection.witnesses.stream()
                    .filter(witness -> !witness.isConditional())
                    .forEach(witness -> add(found, spot, witness, most, "in some elements or subtypes"));
        }
        for (Spot at = spot; at != null; at = at.parent) {
            for (Witness witness : spot.inspection.conditional) {
                add(found, at, witness, most, witness.condition());
            }
        }
        return List.copyOf(found);
    }

    private static void add(Set<String> found, Spot spot, Witness witness, Visibility most, String where) {
        spot.fates(witness.survey()).stream()
                .filter(fate -> fate.compareTo(most) > 0)
                .forEach(fate ->
                        found.add(fate.name().toLowerCase(Locale.ROOT) + " " + where + " by " + witness.origin()));
    }
}

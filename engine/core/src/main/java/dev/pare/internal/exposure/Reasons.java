package dev.pare.internal.exposure;

import dev.pare.Exporter.Visibility;
import dev.pare.Masker;
import dev.pare.internal.definition.NamedMasker;
import dev.pare.internal.model.Survey;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.shape.Rule;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /** See {@link ExposedPath#notes()}. */
    static List<String> notes(Spot spot) {
        Stream<String> maskers =
                spot.visibility() == Visibility.MASKED ? maskers(spot, spot.inspection.survey) : Stream.empty();
        return Stream.concat(maskers, exceptions(spot).stream()).toList();
    }

    /** The notes of an id, which is written wherever its owner is. */
    static List<String> ofId(Spot owner) {
        return Stream.concat(Stream.of("as an id"), exceptions(owner).stream()).toList();
    }

    /** The application's own maskers, which can show any part of a value. Objects and arrays never reach one. */
    private static Stream<String> maskers(Spot spot, Survey survey) {
        return spot.places(survey).stream()
                .filter(place -> place.type().kind() == TypeModel.Kind.SCALAR
                        || place.type().kind() == TypeModel.Kind.OPEN)
                .flatMap(place -> Stream.ofNullable(place.state().masker()))
                .filter(masker -> !masker.equals(Rule.FULL_MASK))
                .map(masker -> "with " + name(masker))
                .distinct()
                .sorted();
    }

    /** The name of a class that was generated, or has only a number, would differ from one build to the next. */
    private static String name(Masker masker) {
        if (masker instanceof NamedMasker named) {
            return "masker '" + named.name() + "'";
        }
        Class<?> type = masker.getClass();
        boolean stable = type.getCanonicalName() != null
                && !Proxy.isProxyClass(type)
                && !type.getName().contains("$$");
        return stable ? "masker " + type.getName() : "a custom masker";
    }

    /** Where less is written than the most. What a condition does to a value, it does to all that is in it. */
    private static List<String> exceptions(Spot spot) {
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
                .forEach(fate -> {
                    String note = fate.name().toLowerCase(Locale.ROOT) + " " + where + " by " + witness.origin();
                    Stream<String> maskers =
                            fate == Visibility.MASKED ? maskers(spot, witness.survey()) : Stream.empty();
                    found.add(Stream.concat(Stream.of(note), maskers).collect(Collectors.joining(" ")));
                });
    }
}

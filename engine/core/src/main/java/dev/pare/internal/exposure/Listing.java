package dev.pare.internal.exposure;

import dev.pare.Exporter.Visibility;
import dev.pare.PareException;
import dev.pare.internal.model.Place;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.selector.Step;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lists the paths below a spot. A recursive type is listed once, at its shortest path: listing it wherever it is not
 * its own ancestor would take exponential room for entities that all refer to each other.
 */
public final class Listing {

    private static final int MAXIMUM_PATHS = 100_000;

    private final Map<String, ExposedPath> paths = new TreeMap<>();
    private final Map<Object, String> listedAt = new HashMap<>();
    private final Map<TypeModel, Boolean> recursive = new HashMap<>();
    private final Deque<Found> queue = new ArrayDeque<>();

    private record Found(String path, Spot spot) {}

    private Listing() {}

    /** The paths, sorted. */
    public static List<ExposedPath> of(Spot start) {
        Listing listing = new Listing();
        listing.enter("", start);
        while (!listing.queue.isEmpty()) {
            listing.list(listing.queue.remove());
        }
        if (start.canBeScalar()) {
            // It has no path that a rule could name.
            listing.add(new ExposedPath("*", Visibility.KEPT, List.of(), List.of(), false, null));
        }
        return List.copyOf(listing.paths.values());
    }

    private void list(Found found) {
        Spot spot = found.spot();
        boolean kept = spot.visibility() == Visibility.KEPT;
        String sameAs = kept && !endsHere(spot) ? enter(found.path(), spot) : null;
        add(new ExposedPath(
                found.path(),
                spot.visibility(),
                Reasons.rules(spot),
                Reasons.notes(spot),
                kept && isUntyped(spot),
                sameAs));
    }

    private void add(ExposedPath path) {
        // Subtypes can have one name for different things; what shows the most is what matters.
        paths.merge(
                path.path(), path, (one, other) -> other.visibility().compareTo(one.visibility()) < 0 ? other : one);
        if (paths.size() > MAXIMUM_PATHS) {
            throw new PareException("The type has more than " + MAXIMUM_PATHS + " paths, such as " + path.path()
                    + ". Cut it down with a profile.");
        }
    }

    /** Queues what is inside a spot; or, if that has been listed, says where. */
    private @Nullable String enter(String path, Spot spot) {
        if (isRecursive(spot)) {
            String earlier = listedAt.putIfAbsent(spot.identity(), path);
            if (earlier != null) {
                return earlier;
            }
        }
        String prefix = path.isEmpty() ? "" : path + ".";
        // Sorted, so that where a recursive type is listed does not hang on the order of a class's members.
        spot.properties().stream()
                .map(property -> new Found(prefix + Step.quote(spot.shown(property)), spot.member(property)))
                .sorted(Comparator.comparing(Found::path))
                .forEach(queue::add);
        spot.ids()
                .forEach(id -> add(new ExposedPath(
                        prefix + Step.quote(id), Visibility.KEPT, List.of(), Reasons.ofId(spot), false, null)));
        if (spot.isOpen()) {
            enterKeys(prefix, spot);
        }
        if (!spot.isArray()) {
            return null;
        }
        Spot elements = spot.elements();
        if (!elements.possibleFates().equals(Set.of(Visibility.KEPT))) {
            queue.add(new Found(prefix + "*", elements));
            return null;
        }
        return enter(path, elements);
    }

    private void enterKeys(String prefix, Spot spot) {
        queue.add(new Found(prefix + "*", spot.otherKey()));
        spot.namedKeys().forEach((step, named) -> queue.add(new Found(prefix + step, named)));
    }

    /** Inside a value of no known type there is something to list only while a rule has more to say of it. */
    private boolean endsHere(Spot spot) {
        return spot.parent != null
                && spot.parent.isOpen()
                && spot.entered(spot.inspection.survey).allMatch(place -> place.type() == spot.inspection.untyped)
                && spot.otherKey().identity().equals(spot.identity())
                && spot.namedKeys().isEmpty();
    }

    private static boolean isUntyped(Spot spot) {
        return spot.entered(spot.inspection.survey)
                .anyMatch(place ->
                        place.kind() == TypeModel.Kind.OPEN && place.type().content() == null);
    }

    private boolean isRecursive(Spot spot) {
        return spot.entered(spot.inspection.survey)
                .map(Place::type)
                .anyMatch(type -> (type == spot.inspection.untyped && spot.parent != null && spot.parent.isOpen())
                        || recursive.computeIfAbsent(type, key -> containsItself(key, spot.inspection.subclasses)));
    }

    private static boolean containsItself(TypeModel type, Subclasses subclasses) {
        return subclasses.typesIn(type).stream()
                .anyMatch(inner ->
                        inner.content() == type || inner.fields().stream().anyMatch(field -> field.type() == type));
    }
}

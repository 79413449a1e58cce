package dev.pare.internal.selection;

import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.Place;
import dev.pare.internal.model.Survey;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.shape.State;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A place in a response, reached by the Java names of members, under each set of layers that may apply. It follows
 * objects by their run-time classes, for code that loads what will be written. Equal instances lead to the same; not
 * thread-safe.
 */
public record Reach(Catalog catalog, Set<Spot> spots) {

    /**
     * The place under one set of layers.
     *
     * @param unwrapped if this is inside an unwrapped value, the members that still lead to {@code state}
     * @param opaque whether a serializer of the application's writes the value, so that there is no telling what it reads
     */
    record Spot(Survey survey, State state, List<String> unwrapped, boolean opaque) {}

    static Reach atResource(Catalog catalog, Stream<Survey> surveys) {
        return new Reach(
                catalog,
                surveys.map(survey -> new Spot(survey, survey.shape().root().started(), List.of(), false))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether a value here can be written. */
    public boolean isSent() {
        return !spots.isEmpty();
    }

    /** The place of a member of an object here. */
    public Reach member(Class<?> owner, String member) {
        TypeModel type = catalog.describe(owner);
        return next(spot -> spot.unwrapped().isEmpty()
                ? spot.survey()
                        .members(new Place(type, spot.state()))
                        .visible()
                        .flatMap(child -> through(
                                new Spot(
                                        spot.survey(),
                                        child.place().state(),
                                        child.members(),
                                        child.place().type().isWrittenByProperty()),
                                member))
                : through(spot, member));
    }

    /** The place of the elements of a collection here. */
    public Reach elements() {
        return inside(state -> state.elements().stream());
    }

    /** The place of the value that a map here has for a key. */
    public Reach entry(String key) {
        return inside(state -> Stream.of(state.member(key)));
    }

    private Reach inside(Function<State, Stream<State>> step) {
        return next(spot -> step.apply(spot.state())
                .filter(state -> !state.isHidden() && state.masker() == null)
                .map(state -> new Spot(spot.survey(), state, List.of(), false)));
    }

    /** Case is ignored because a mapper may make {@code urlParts} or {@code urlparts} of {@code getURLParts}. */
    private static Stream<Spot> through(Spot spot, String member) {
        List<String> way = spot.unwrapped();
        return way.get(0).equalsIgnoreCase(member)
                ? Stream.of(new Spot(spot.survey(), spot.state(), way.subList(1, way.size()), spot.opaque()))
                : Stream.empty();
    }

    private Reach next(Function<Spot, Stream<Spot>> step) {
        return new Reach(
                catalog,
                spots.stream()
                        .filter(spot -> !spot.opaque() || !spot.unwrapped().isEmpty())
                        .flatMap(step)
                        .collect(Collectors.toUnmodifiableSet()));
    }
}

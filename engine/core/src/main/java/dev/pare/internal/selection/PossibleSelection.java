package dev.pare.internal.selection;

import dev.pare.Caller;
import dev.pare.Names;
import dev.pare.PareException;
import dev.pare.Selection;
import dev.pare.internal.definition.Spelling;
import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.PathCheck;
import dev.pare.internal.model.Place;
import dev.pare.internal.model.Survey;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.selector.Limits;
import dev.pare.internal.selector.Path;
import dev.pare.internal.selector.Selector;
import dev.pare.internal.selector.SelectorException;
import dev.pare.internal.selector.Step;
import dev.pare.internal.shape.Layers;
import dev.pare.internal.shape.State;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The union of what some sets of layers keep, one of which will apply. */
public final class PossibleSelection implements Selection {

    private final Catalog catalog;
    private final List<Layers> possible;
    private final Caller caller;
    private final TypeModel resource;

    public PossibleSelection(Catalog catalog, List<Layers> possible, Caller caller, TypeModel resource) {
        this.catalog = catalog;
        this.possible = possible;
        this.caller = caller;
        this.resource = resource;
    }

    @Override
    public boolean includes(String path) {
        List<Path> paths = parse(path);
        paths.forEach(one -> requireKnown(one, path));
        return surveys().anyMatch(survey -> paths.stream().anyMatch(one -> keeps(survey, one)));
    }

    /** The class of the handler's resource. */
    public Class<?> resourceClass() {
        return resource.type();
    }

    /** The resources in a value that the handler will return. */
    public Stream<Object> resourcesIn(@Nullable Object value) {
        return catalog.setup().envelopes().resources(value);
    }

    /** The place of a resource. The result is for one thread. */
    public Reach start() {
        return Reach.atResource(catalog, surveys());
    }

    private Stream<Survey> surveys() {
        return possible.stream().map(layers -> Survey.forCaller(catalog.shape(layers), caller));
    }

    private static List<Path> parse(String text) {
        List<Path> paths;
        try {
            paths = Selector.hiding(text, Limits.SERVER);
        } catch (SelectorException e) {
            throw mistake(text, "at position " + e.position() + ", " + e.problem(), e.fix());
        }
        boolean plain = paths.stream()
                .flatMap(path -> path.steps().stream())
                .allMatch(step -> step.kind() == Step.Kind.KEY || step.kind() == Step.Kind.INDEX);
        if (paths.isEmpty() || !plain) {
            throw mistake(
                    text, paths.isEmpty() ? "there is no path" : "a wildcard names no one field", "Name the field");
        }
        return paths;
    }

    /** Answering no to a typo would leave a field empty for ever. */
    private void requireKnown(Path path, String text) {
        PathCheck.Miss miss = new PathCheck(Survey.whole(catalog), Names.WIRE).check(path, resource, true);
        if (miss != null) {
            throw mistake(
                    text,
                    resource.type().getSimpleName() + " has no '" + miss.step() + "' there",
                    Spelling.suggest(miss.step().name(), miss.names(), "End the path before it"));
        }
    }

    private static PareException mistake(String text, String cause, String fix) {
        return new PareException("Selection.includes(\"" + text + "\"): " + cause + ". " + fix + ".");
    }

    private boolean keeps(Survey survey, Path path) {
        Set<Place> places = Set.of(survey.start(resource));
        for (Step step : path.steps()) {
            Set<Place> next = new HashSet<>();
            Set<Place> seen = new HashSet<>();
            places.forEach(place -> follow(survey, step, place, seen, next));
            places = next;
        }
        return !places.isEmpty();
    }

    private void follow(Survey survey, Step step, Place place, Set<Place> seen, Set<Place> next) {
        if (!seen.add(place)) {
            return;
        }
        if (place.kind() == TypeModel.Kind.ARRAY && step.kind() == Step.Kind.INDEX) {
            next.addAll(survey.contents(place));
        } else if (place.kind() == TypeModel.Kind.ARRAY) {
            survey.contents(place).forEach(element -> follow(survey, step, element, seen, next));
        } else {
            Survey.Members members = survey.members(place);
            List<Place.Child> named = members.all().stream()
                    .filter(child -> step.matches(child.property().wire()))
                    .toList();
            named.stream().map(Place.Child::place).filter(Survey::isVisible).forEach(next::add);
            if (named.isEmpty() && members.others()) {
                followKey(step, place, next);
            }
        }
    }

    /** Steps into a value whose keys are data. If its type says nothing, it may as well be an array. */
    private void followKey(Step step, Place place, Set<Place> next) {
        TypeModel content = place.type().content();
        TypeModel type = content != null ? content : catalog.describe(Object.class);
        Stream<State> elements = content != null || place.kind() != TypeModel.Kind.OPEN
                ? Stream.empty()
                : place.state().elements().stream()
                        .map(element -> step.kind() == Step.Kind.INDEX ? element : element.member(step.name()));
        Stream.concat(Stream.of(place.state().member(step.name())), elements)
                .map(state -> new Place(type, state))
                .filter(Survey::isVisible)
                .forEach(next::add);
    }
}

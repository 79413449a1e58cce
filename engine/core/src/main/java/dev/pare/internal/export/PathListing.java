package dev.pare.internal.export;

import dev.pare.Exporter.Visibility;
import dev.pare.PareException;
import dev.pare.internal.model.Place;
import dev.pare.internal.model.Survey;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.selector.Step;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists the paths of a type with what a shape makes of each. */
final class PathListing {

    private static final int MAXIMUM_PATHS = 100_000;

    private final Survey survey;
    private final SortedMap<String, Visibility> paths = new TreeMap<>();
    private final Set<Place> above = new HashSet<>();

    private PathListing(Survey survey) {
        this.survey = survey;
    }

    static SortedMap<String, Visibility> of(Survey survey, TypeModel resource) {
        PathListing listing = new PathListing(survey);
        listing.listInside("", survey.start(resource));
        return Collections.unmodifiableSortedMap(listing.paths);
    }

    private void listInside(String prefix, Place place) {
        if (place.kind() == TypeModel.Kind.SCALAR || !above.add(place)) {
            return;
        }
        Survey.Members members = survey.members(place);
        for (Place.Child child : members.all()) {
            list(prefix + Step.quote(child.property().shown(survey.shape().names())), child.place());
        }
        if (members.others()) {
            paths.put(prefix + "*", Visibility.KEPT);
        }
        for (Place content : survey.contents(place)) {
            listInside(members.others() ? prefix + "*." : prefix, content);
        }
        above.remove(place);
    }

    private void list(String path, Place place) {
        Visibility visibility = !Survey.isVisible(place)
                ? Visibility.HIDDEN
                : place.state().masker() != null ? Visibility.MASKED : Visibility.KEPT;
        // A path can stand for several subtypes or elements; what shows the most is what matters.
        paths.merge(path, visibility, (first, second) -> first.compareTo(second) < 0 ? first : second);
        if (paths.size() > MAXIMUM_PATHS) {
            throw new PareException("The type has more than " + MAXIMUM_PATHS + " paths, such as " + path
                    + ". Cut its cycles with a profile, and list that.");
        }
        if (visibility == Visibility.KEPT) {
            listInside(path + ".", place);
        }
    }
}

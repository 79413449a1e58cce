package dev.pare.internal.exposure;

import dev.pare.Exporter.Visibility;
import dev.pare.internal.model.Place;
import dev.pare.internal.model.Survey;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.shape.Property;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One path of a type under an {@link Inspection}. It can stand for several places, since subtypes can share a name and
 * the elements of an array can differ by their index.
 */
public final class Spot {

    /** A key that no rule names. */
    static final String OTHER_KEY = "\0";

    final Inspection inspection;
    final @Nullable Spot parent;

    private final Function<Survey, Stream<Place>> reach;
    private final Predicate<Property> counts;
    private final Map<Survey, Set<Place>> places = new HashMap<>();

    Spot(
            Inspection inspection,
            @Nullable Spot parent,
            Function<Survey, Stream<Place>> reach,
            Predicate<Property> counts) {
        this.inspection = inspection;
        this.parent = parent;
        this.reach = reach;
        this.counts = counts;
    }

    /** The properties of the beans that can be written here, hidden ones too. */
    public List<Property> properties() {
        return entered(inspection.survey)
                .flatMap(place -> inspection.survey.members(place).all().stream())
                .map(Place.Child::property)
                .filter(counts)
                .distinct()
                .toList();
    }

    /** The name under which a property is written. */
    public String shown(Property property) {
        return property.shown(inspection.survey.shape().names());
    }

    public Spot member(Property property) {
        return step((survey, place) -> survey.members(place).all().stream()
                .filter(child -> child.property().wire().equals(property.wire()))
                .map(Place.Child::place));
    }

    /** Whether keys of any name can be written here. */
    public boolean isOpen() {
        return entered(inspection.survey).anyMatch(place -> hasOthers(inspection.survey, place));
    }

    /** The checks of paths hold an abstract type to its own names, but whatever class stands for it is written whole. */
    private static boolean hasOthers(Survey survey, Place place) {
        return survey.members(place).others()
                || (place.kind() == TypeModel.Kind.OBJECT && Variants.areIncomplete(place.type()));
    }

    /** The value of a key that is data. */
    public Spot key(String key) {
        return step((survey, place) ->
                hasOthers(survey, place) ? Stream.of(survey.valueAt(place, key, inspection.untyped)) : Stream.empty());
    }

    /** The value of any key that no rule names. */
    public Spot otherKey() {
        return key(OTHER_KEY);
    }

    /** The keys that fare otherwise here than any other does, by the step that names them. */
    public Map<String, Spot> namedKeys() {
        Spot other = otherKey();
        List<String> properties = properties().stream().map(Property::wire).toList();
        Map<String, Spot> named = new TreeMap<>();
        inspection.keys.forEach((step, key) -> {
            Spot value = key(key);
            if (!properties.contains(key)
                    && !(value.identity().equals(other.identity())
                            && value.possibleFates().equals(other.possibleFates()))) {
                named.put(step, value);
            }
        });
        return named;
    }

    /** The type ids and generated object ids here, which no rule removes, even one that hides a property of that name. */
    public Set<String> ids() {
        return beans().flatMap(Variants::of)
                .flatMap(type -> type.fixedIds().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The type id of a subtype here, if it is known. */
    public Optional<String> typeIdOf(Class<?> subtype) {
        return beans().filter(type -> type.type().isAssignableFrom(subtype))
                .flatMap(type -> Stream.ofNullable(type.typeIdOf(subtype)))
                .findFirst();
    }

    /** The known subtypes of what is declared here. */
    public Stream<Class<?>> subtypes() {
        return beans().flatMap(type -> type.subtypes().stream()).map(TypeModel::type);
    }

    /** The classes that {@link #properties()} come from. */
    public Stream<Class<?>> owners() {
        return beans().flatMap(type -> Variants.withUnwrapped(type).stream()).map(TypeModel::type);
    }

    /** This spot, for the values that are of one of these subtypes. */
    public Spot narrowedTo(List<Class<?>> subtypes) {
        return new Spot(
                inspection,
                parent,
                survey -> places(survey).stream()
                        .flatMap(place -> Variants.of(place.type())
                                .filter(type -> subtypes.stream().anyMatch(one -> one.isAssignableFrom(type.type())))
                                .map(type -> new Place(type, place.state()))),
                counts);
    }

    private Stream<TypeModel> beans() {
        return entered(inspection.survey)
                .filter(place -> place.kind() == TypeModel.Kind.OBJECT)
                .map(Place::type);
    }

    /** Whether a string, a number or a boolean is declared here. */
    boolean canBeScalar() {
        return places(inspection.survey).stream()
                .flatMap(place -> Variants.of(place.type()))
                .anyMatch(type -> type.kind() == TypeModel.Kind.SCALAR);
    }

    public boolean isArray() {
        return entered(inspection.survey).anyMatch(place -> place.kind() == TypeModel.Kind.ARRAY);
    }

    public Spot elements() {
        return step(Survey::elements);
    }

    /** The most that is written here. */
    public Visibility visibility() {
        return fates(inspection.survey).stream().min(Comparator.naturalOrder()).orElse(Visibility.HIDDEN);
    }

    /** All that can become of the value where its parent is written, whichever conditions hold. */
    public Set<Visibility> possibleFates() {
        Set<Visibility> all = fates(inspection.survey);
        if (visibility() != Visibility.HIDDEN) {
            inspection.conditional.forEach(witness -> fates(witness.survey()).stream()
                    .filter(fate -> fate != Visibility.KEPT)
                    .forEach(all::add));
        }
        return all;
    }

    /** Whether a rule can drop this member for its value. */
    public boolean canBeOmitted() {
        return surveys()
                .flatMap(survey -> places(survey).stream())
                .anyMatch(place -> !place.state().omit().isEmpty());
    }

    /** Equal for two spots below which all is the same. */
    public Object identity() {
        return surveys()
                .map(survey -> entered(survey).collect(Collectors.toSet()))
                .toList();
    }

    private Stream<Survey> surveys() {
        return Stream.concat(
                Stream.of(inspection.survey), inspection.conditional.stream().map(Witness::survey));
    }

    Set<Visibility> fates(Survey survey) {
        Set<Visibility> fates = EnumSet.noneOf(Visibility.class);
        places(survey).forEach(place -> fates.add(fate(place)));
        return fates;
    }

    private static Visibility fate(Place place) {
        if (!Survey.isVisible(place)) {
            return Visibility.HIDDEN;
        }
        return place.state().masker() == null ? Visibility.KEPT : Visibility.MASKED;
    }

    Set<Place> places(Survey survey) {
        Set<Place> known = places.get(survey);
        if (known == null) {
            known = reach.apply(survey)
                    .flatMap(inspection.subclasses::addTo)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            places.put(survey, known);
        }
        return known;
    }

    /** The places that have an inside. A witness goes on past what it removes, since its condition may not hold. */
    Stream<Place> entered(Survey survey) {
        return places(survey).stream()
                .filter(place -> survey != inspection.survey || fate(place) == Visibility.KEPT)
                .map(place -> fate(place) == Visibility.KEPT
                        ? place
                        : new Place(place.type(), survey.shape().open()));
    }

    private Spot step(BiFunction<Survey, Place, Stream<Place>> step) {
        return new Spot(
                inspection,
                this,
                survey -> entered(survey).flatMap(place -> step.apply(survey, place)),
                property -> true);
    }
}

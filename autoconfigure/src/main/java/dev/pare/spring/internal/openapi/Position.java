package dev.pare.spring.internal.openapi;

import dev.pare.Exporter.Visibility;
import dev.pare.internal.definition.Spelling;
import dev.pare.internal.exposure.Inspection;
import dev.pare.internal.exposure.Spot;
import dev.pare.internal.model.Envelopes;
import dev.pare.internal.model.Resource;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.shape.Envelope;
import dev.pare.internal.shape.Property;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a schema stands in a response.
 *
 * @param spots one for each set of layers under which something is written here
 * @param wrapping leads from the members of an envelope that hold its payload to that; null for any other
 * @param untouched the folded names of members that no rule reaches
 * @param depth how many envelopes are around it, which sets those apart
 */
record Position(List<Spot> spots, Function<String, @Nullable Position> wrapping, Set<String> untouched, int depth) {

    /**
     * A member under one of the names that it is written as.
     *
     * @param always whether every set of layers writes it under this name
     */
    record Member(List<Spot> spots, boolean always) {}

    static Position of(List<Spot> spots) {
        List<Spot> kept = spots.stream()
                .filter(spot -> spot.visibility() == Visibility.KEPT)
                .toList();
        return new Position(kept, key -> null, Set.of(), -1);
    }

    static Position ofBody(List<Inspection> possible, TypeModel declared, Envelopes envelopes) {
        Resource resource = Resource.of(declared);
        List<Spot> resources = possible.stream().map(Inspection::resource).toList();
        Position position = new Position(
                resources,
                key -> null,
                paging(envelopes.of(resource.type().type())),
                resource.envelopes().size());
        for (int depth = resource.envelopes().size() - 1; depth >= 0; depth--) {
            TypeModel type = resource.envelopes().get(depth);
            Envelope envelope = Objects.requireNonNull(envelopes.of(type.type()));
            Position inner = position;
            if (envelope.inline()) {
                position = new Position(inner.spots, inner.wrapping, paging(envelope), depth);
                continue;
            }
            Set<String> holders = new HashSet<>(Set.of(Spelling.fold(String.valueOf(envelope.payload()))));
            type.fields().stream()
                    .filter(field -> envelope.roleOf(field.member()) == Envelope.Role.PAYLOAD)
                    .forEach(field -> holders.add(Spelling.fold(field.property().wire())));
            // HAL moves a collection's payload to _embedded, under the names of its relations.
            Position embedded = new Position(List.of(), relation -> inner, Set.of(), depth);
            position = new Position(
                    possible.stream().map(inspection -> inspection.around(type)).toList(),
                    key -> key.equals("_embedded") ? embedded : holders.contains(Spelling.fold(key)) ? inner : null,
                    paging(envelope),
                    depth);
        }
        return position;
    }

    private static Set<String> paging(@Nullable Envelope envelope) {
        return envelope == null
                ? Set.of()
                : envelope.paging().stream().map(Spelling::fold).collect(Collectors.toSet());
    }

    /** Equal for two positions below which all is the same. */
    Object identity() {
        return List.of(depth, spots.stream().map(Spot::identity).toList());
    }

    /** What a schema's property is, by the names that it is written as. Empty if no rule reaches it. */
    Map<String, Member> member(String key) {
        Map<String, List<Spot>> byName = new LinkedHashMap<>();
        boolean beyondRules = untouched.contains(Spelling.fold(key))
                || spots.stream().anyMatch(spot -> spot.ids().contains(key));
        for (Spot spot : beyondRules ? List.<Spot>of() : spots) {
            Optional<Property> property = SchemaNames.property(spot, key);
            if (property.isPresent()) {
                String shown = spot.shown(property.get());
                byName.computeIfAbsent(shown.equals(property.get().wire()) ? key : shown, name -> new ArrayList<>())
                        .add(spot.member(property.get()));
            } else if (spot.isOpen()) {
                byName.computeIfAbsent(key, name -> new ArrayList<>()).add(spot.key(key));
            }
        }
        Map<String, Member> members = new LinkedHashMap<>();
        byName.forEach((name, found) -> members.put(name, new Member(found, found.size() == spots.size())));
        return members;
    }

    /** This position for the schema of that name: if it is a subtype's, what its siblings send does not count. */
    Position inSchema(String name) {
        List<Class<?>> subtypes = subtypes(name);
        return subtypes.isEmpty()
                ? this
                : new Position(
                        spots.stream().map(spot -> spot.narrowedTo(subtypes)).toList(), wrapping, untouched, depth);
    }

    /** The type id of the subtype that has the schema of that name, if it is known. */
    Optional<String> typeId(String name) {
        List<Class<?>> subtypes = subtypes(name);
        return subtypes.size() == 1
                ? spots.stream()
                        .flatMap(spot -> spot.typeIdOf(subtypes.get(0)).stream())
                        .findFirst()
                : Optional.empty();
    }

    private List<Class<?>> subtypes(String schema) {
        return spots.stream()
                .flatMap(Spot::subtypes)
                .distinct()
                .filter(subtype -> SchemaNames.isOf(schema, subtype))
                .toList();
    }

    /** The elements of an array; none where paths look through the array to this very position. */
    List<Spot> elements() {
        return spots.stream().filter(Spot::isArray).map(Spot::elements).toList();
    }

    /** The values of a map, of any key. */
    List<Spot> values() {
        return spots.stream()
                .filter(Spot::isOpen)
                .flatMap(spot -> Stream.concat(Stream.of(spot.otherKey()), spot.namedKeys().values().stream()))
                .toList();
    }
}

package dev.pare.jackson3.internal;

import dev.pare.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Prunes a finished tree the slow way: for every value, it holds every path of every rule against the whole route to
 * that value. It shares no code with the engine, not even the parser, and remembers nothing.
 */
final class Reference {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Selectors as lists of paths, and paths as lists of steps. A step in quotes is a literal key. */
    record Paths(List<List<String>> include, List<List<String>> exclude, List<List<String>> mask, boolean omitNulls) {}

    /** Paths that start at each instance of a type for which a condition holds; a null condition always does. */
    record OnType(Class<?> type, BiPredicate<Object, Caller> when, Paths paths) {
        boolean holdsFor(Object instance, Caller caller) {
            return type.isInstance(instance) && (when == null || when.test(instance, caller));
        }
    }

    /** A move to a member or, with a null key, to an element. */
    record Hop(String key, int index, int size) {}

    /** How far a path gets along a route, from worst to best. */
    private enum Reach {
        MISSES,
        GOES_ON_BY_WILDCARD,
        GOES_ON,
        ENDS
    }

    /** A rule, and the route from where its paths start. */
    private record Started(Paths paths, List<Hop> route) {
        Reach best(List<List<String>> selector) {
            return selector.stream().map(path -> reach(path, route, true)).reduce(Reach.MISSES, Reference::better);
        }
    }

    private final List<Paths> fromResource;
    private final List<OnType> onTypes;
    private final Caller caller;

    Reference(List<Paths> fromResource, List<OnType> onTypes, Caller caller) {
        this.fromResource = fromResource;
        this.onTypes = onTypes;
        this.caller = caller;
    }

    /** What may be written of {@code tree}, which is what plain Jackson makes of {@code value}. */
    JsonNode prune(JsonNode tree, Object value) {
        if (!tree.isArray()) {
            return inside(
                    tree,
                    value,
                    fromResource.stream()
                            .map(paths -> new Started(paths, List.of()))
                            .toList());
        }
        ArrayNode resources = NODES.arrayNode();
        for (int i = 0; i < tree.size(); i++) {
            resources.add(prune(tree.get(i), Graphs.element(value, i)));
        }
        return resources;
    }

    private JsonNode inside(JsonNode tree, Object value, List<Started> outer) {
        List<Started> rules = new ArrayList<>(outer);
        for (OnType rule : onTypes) {
            if (Graphs.instances(value).anyMatch(instance -> rule.holdsFor(instance, caller))) {
                rules.add(new Started(rule.paths(), List.of()));
            }
        }
        if (tree.isObject()) {
            ObjectNode object = NODES.objectNode();
            for (String key : tree.propertyNames()) {
                JsonNode kept = shaped(tree.get(key), Graphs.member(value, key), rules, new Hop(key, 0, 0));
                if (kept != null) {
                    object.set(key, kept);
                }
            }
            return object;
        }
        if (tree.isArray()) {
            ArrayNode array = NODES.arrayNode();
            for (int i = 0; i < tree.size(); i++) {
                JsonNode kept = shaped(tree.get(i), Graphs.element(value, i), rules, new Hop(null, i, tree.size()));
                if (kept != null) {
                    array.add(kept);
                }
            }
            return array;
        }
        return tree;
    }

    /** What is written for a member or an element, or null if it is left out. */
    private JsonNode shaped(JsonNode tree, Object value, List<Started> outer, Hop hop) {
        List<Started> rules = outer.stream()
                .map(rule -> new Started(rule.paths(), append(rule.route(), hop)))
                .toList();
        boolean masked = !tree.isNull()
                && rules.stream().anyMatch(rule -> rule.best(rule.paths().mask()) == Reach.ENDS);
        JsonNode shown = masked ? NODES.stringNode("**********") : tree;
        if (!rules.stream().allMatch(rule -> keeps(rule, shown, hop))) {
            return null;
        }
        return masked ? shown : inside(tree, value, rules);
    }

    private static boolean keeps(Started rule, JsonNode value, Hop hop) {
        Paths paths = rule.paths();
        if (rule.best(paths.exclude()) == Reach.ENDS || (paths.omitNulls() && value.isNull() && hop.key() != null)) {
            return false;
        }
        return paths.include().isEmpty()
                || switch (rule.best(paths.include())) {
                    case MISSES -> false;
                    case GOES_ON_BY_WILDCARD -> value.isContainer();
                    case GOES_ON -> value.isContainer() || value.isNull();
                    case ENDS -> true;
                };
    }

    /** {@code outright} says that the last hop taken was to an element, or to a key that the path named. */
    private static Reach reach(List<String> path, List<Hop> route, boolean outright) {
        if (path.isEmpty()) {
            return Reach.ENDS;
        }
        if (route.isEmpty()) {
            return outright ? Reach.GOES_ON : Reach.GOES_ON_BY_WILDCARD;
        }
        String step = path.get(0);
        Hop hop = route.get(0);
        boolean toElement = hop.key() == null;
        if (step.equals("**") && path.size() > 1) {
            return better(reach(rest(path), route, outright), reach(path, rest(route), toElement));
        }
        if (step.equals("*") || step.equals("**") || step.equals("__all__")) {
            return reach(rest(path), rest(route), toElement);
        }
        if (!toElement) {
            boolean quoted = step.startsWith("'");
            boolean pattern = !quoted && step.contains("*");
            boolean fits = pattern
                    ? hop.key().matches(Pattern.quote(step).replace("*", "\\E.*\\Q"))
                    : hop.key().equals(quoted ? step.substring(1, step.length() - 1) : step);
            return fits ? reach(rest(path), rest(route), !pattern) : Reach.MISSES;
        }
        if (!step.matches("-?[0-9]+")) {
            return reach(path, rest(route), true);
        }
        int index = Integer.parseInt(step);
        boolean fits = hop.index() == (index < 0 ? hop.size() + index : index);
        return fits ? reach(rest(path), rest(route), true) : Reach.MISSES;
    }

    private static Reach better(Reach first, Reach second) {
        return first.compareTo(second) > 0 ? first : second;
    }

    private static <T> List<T> rest(List<T> list) {
        return list.subList(1, list.size());
    }

    private static <T> List<T> append(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }
}

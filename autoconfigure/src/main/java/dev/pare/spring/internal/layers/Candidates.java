package dev.pare.spring.internal.layers;

import dev.pare.ExportProfile;
import dev.pare.internal.shape.Layers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The alternatives of layers 2 to 4 that are still possible for a response. Where a choice is still open, all of its
 * alternatives apply and none of them overrides alone, so not knowing can only hide more.
 */
record Candidates(Choice caller, List<Choice> ofClass, List<Choice> ofMethod) {

    static Candidates all(Rulebook rulebook, Endpoint endpoint) {
        return new Candidates(rulebook.callers(), endpoint.ofClass(), endpoint.ofMethod());
    }

    Stream<Choice> choices() {
        return Stream.of(List.of(caller), ofClass, ofMethod).flatMap(List::stream);
    }

    boolean isOpen() {
        return caller.isConditional() || isOpen(ofClass) || isOpen(ofMethod);
    }

    private static boolean isOpen(List<Choice> choices) {
        for (Choice choice : choices) {
            if (choice.isConditional()) {
                return true;
            }
        }
        return false;
    }

    Candidates narrowed(UnaryOperator<Choice> narrow) {
        if (!isOpen()) {
            return this;
        }
        List<Choice> method = ofMethod.stream().map(narrow).toList();
        // The conditions of a layer that is dropped are not evaluated.
        List<Choice> controller = overrides(method, ExportProfile.Layer.CONTROLLER)
                ? List.of()
                : ofClass.stream().map(narrow).toList();
        return new Candidates(narrow.apply(caller), controller, method);
    }

    /** Each way in which the open choices could be settled. */
    List<Candidates> possibilities() {
        Optional<Choice> open = choices().filter(Choice::isConditional).findFirst();
        if (open.isEmpty()) {
            return List.of(this);
        }
        return open.get().alternatives().stream()
                .map(alternative ->
                        narrowed(choice -> choice.equals(open.get()) ? new Choice(List.of(alternative)) : choice))
                .flatMap(settled -> settled.possibilities().stream())
                .toList();
    }

    Outcome outcome(Rulebook rulebook, Endpoint endpoint) {
        Outcome known = endpoint.outcomes.get(this);
        return known != null ? known : endpoint.outcomes.computeIfAbsent(this, key -> combine(rulebook, endpoint));
    }

    private Outcome combine(Rulebook rulebook, Endpoint endpoint) {
        List<Choice> annotations =
                new ArrayList<>(overrides(ofMethod, ExportProfile.Layer.CONTROLLER) ? List.of() : ofClass);
        Layers classDefaults = defaultFields(annotations);
        annotations.addAll(ofMethod);
        Layers global = rulebook.always();
        if (!overrides(annotations, ExportProfile.Layer.CALLER)) {
            global = global.and(layers(List.of(caller)));
        }
        if (endpoint.kind() == Endpoint.Kind.INFRASTRUCTURE) {
            global = global.withoutIncludes();
        }
        Layers defaults = effects(ofMethod).anyMatch(effect -> effect.defaultFields() != null)
                ? defaultFields(ofMethod)
                : classDefaults;
        return new Outcome(
                global.and(layers(annotations)),
                effects(annotations).allMatch(Alternative.Effect::clientSelection),
                defaults);
    }

    static Layers layers(List<Choice> choices) {
        return effects(choices).map(Alternative.Effect::layers).reduce(Layers.NONE, Layers::and);
    }

    private static Layers defaultFields(List<Choice> choices) {
        return effects(choices)
                .flatMap(effect -> Stream.ofNullable(effect.defaultFields()))
                .reduce(Layers.NONE, Layers::and);
    }

    private static Stream<Alternative.Effect> effects(List<Choice> choices) {
        return choices.stream()
                .flatMap(choice -> choice.alternatives().stream())
                .map(Alternative::effect);
    }

    private static boolean overrides(List<Choice> choices, ExportProfile.Layer layer) {
        return choices.stream().anyMatch(choice -> choice.overrides(layer));
    }
}

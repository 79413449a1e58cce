package dev.pare.spring.internal.layers;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pare.Caller;
import dev.pare.internal.model.PathCheck;
import dev.pare.internal.selector.Limits;
import dev.pare.internal.selector.Path;
import dev.pare.internal.selector.Selector;
import dev.pare.internal.selector.SelectorException;
import dev.pare.internal.shape.Layers;
import dev.pare.internal.shape.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Parses and checks what clients ask for, and remembers the results within a bound on their memory. Thread-safe. */
final class ClientSelections {

    private final Rulebook rulebook;
    private final Catalogs catalogs;
    private final String fields;
    private final String exclude;
    private final String profile;
    private final boolean offersProfiles;
    private final Cache<Key, Checked> cache = Caffeine.newBuilder()
            .maximumWeight(100_000)
            .<Key, Checked>weigher((key, checked) -> key.asked().length() / 32 + checked.weight())
            .executor(Runnable::run)
            .build();

    /** The values of the three parameters; an absent one is empty. */
    record Asked(String fields, String exclude, String profile) {

        boolean isEmpty() {
            return fields.isBlank() && exclude.isBlank() && profile.isBlank();
        }

        int length() {
            return fields.length() + exclude.length() + profile.length();
        }
    }

    private record Key(Endpoint endpoint, List<Layers> possible, Asked asked) {}

    /** The result holds for any caller of whom the model's conditions give the same answers. */
    private record Checked(ClientSelection selection, Map<Predicate<Caller>, Boolean> answers) {

        int weight() {
            return 16
                    + 2
                            * selection.layers().rules().stream()
                                    .mapToInt(Rule::weight)
                                    .sum();
        }

        boolean holdsFor(Caller caller) {
            return answers.isEmpty()
                    || answers.entrySet().stream()
                            .allMatch(answer -> answer.getKey().test(caller) == answer.getValue());
        }
    }

    ClientSelections(Rulebook rulebook, Catalogs catalogs) {
        Map<String, String> names = rulebook.settings().parameters();
        this.rulebook = rulebook;
        this.catalogs = catalogs;
        this.fields = Objects.requireNonNull(names.get("fields"));
        this.exclude = Objects.requireNonNull(names.get("exclude"));
        this.profile = Objects.requireNonNull(names.get("profile"));
        this.offersProfiles = !rulebook.profiles().selectableNames().isEmpty();
    }

    Asked asked(UnaryOperator<String> query) {
        return new Asked(query.apply(fields), query.apply(exclude), offersProfiles ? query.apply(profile) : "");
    }

    /** Checks a client's parameters against each set of the server's layers that is still possible. */
    ClientSelection check(Asked asked, Endpoint endpoint, List<Layers> possible, Caller caller) {
        Key key = new Key(endpoint, possible, asked);
        Checked checked = cache.getIfPresent(key);
        if (checked == null || !checked.holdsFor(caller)) {
            checked = check(key, caller);
            cache.put(key, checked);
        }
        return checked.selection();
    }

    private Checked check(Key key, Caller caller) {
        Layers chosen = profiles(key.asked().profile());
        Selector included = parse(fields, key.asked().fields(), Selector::including);
        List<Path> excluded = new ArrayList<>(included.removed());
        excluded.addAll(parse(exclude, key.asked().exclude(), Selector::hiding));

        ClientNames names = new ClientNames(
                catalogs,
                key.endpoint(),
                key.possible().stream().map(server -> server.and(chosen)).toList(),
                caller);
        List<Path> unmatched = new ArrayList<>();
        for (Path path : included.paths()) {
            PathCheck.Miss miss = names.miss(path, true);
            if (miss != null && rulebook.settings().refusesUnknownFields()) {
                throw ClientNames.refusal(fields, miss);
            } else if (miss != null) {
                unmatched.add(path);
            }
        }
        excluded.stream().filter(path -> names.miss(path, false) != null).forEach(unmatched::add);

        Layers own = Layers.of(Rule.ofClient("the client's parameters", included.paths(), List.copyOf(excluded)));
        return new Checked(
                new ClientSelection(chosen.and(own), !included.paths().isEmpty(), ClientNames.header(unmatched)),
                names.answers());
    }

    private <T> T parse(String parameter, String text, BiFunction<String, Limits, T> parser) {
        try {
            return parser.apply(text, rulebook.settings().limits());
        } catch (SelectorException e) {
            throw new Refusal(parameter, e.position(), e.problem(), e.fix() + ".");
        }
    }

    private Layers profiles(String names) {
        int limit = rulebook.settings().limits().length();
        if (names.length() > limit) {
            throw new Refusal(profile, limit + 1, "the value is longer than " + limit + " characters", "Shorten it.");
        }
        Layers layers = Layers.NONE;
        int position = 1;
        for (String name : names.split(",", -1)) {
            Layers found = name.isBlank() ? Layers.NONE : rulebook.profiles().selectable(name);
            if (found == null) {
                throw new Refusal(
                        profile,
                        position,
                        "'" + ClientNames.shortened(name.strip()) + "' is not a profile that you can select",
                        "Use one of: " + String.join(", ", rulebook.profiles().selectableNames()) + ".");
            }
            layers = layers.and(found);
            position += name.length() + 1;
        }
        return layers;
    }
}

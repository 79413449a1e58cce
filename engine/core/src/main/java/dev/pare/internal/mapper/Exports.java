package dev.pare.internal.mapper;

import dev.pare.Exporter;
import dev.pare.PareException;
import dev.pare.internal.check.RuleChecks;
import dev.pare.internal.definition.Problems;
import dev.pare.internal.definition.ProfileDefinition;
import dev.pare.internal.export.Backend;
import dev.pare.internal.export.DefaultExporter;
import dev.pare.internal.model.Reflection;
import dev.pare.internal.model.Setup;
import dev.pare.internal.profile.Profiles;
import dev.pare.internal.shape.Layers;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** What the adapters' exporters share. */
public final class Exports {

    private Exports() {}

    /**
     * An exporter for use without Spring.
     *
     * @throws PareException listing every mistake in the profiles
     */
    public static Exporter standalone(
            List<ProfileDefinition> profiles, List<String> always, Function<Setup, Backend> backends) {
        Problems problems = new Problems();
        Profiles compiled = new Profiles(profiles, problems);
        Backend backend = backends.apply(Setup.standalone(compiled.foldedNames()));
        compiled.all().forEach(new RuleChecks(backend.catalog(), problems, true)::checkTypeRules);
        Layers layers = compiled.named(always, "always", problems);
        problems.requireNone();
        return new DefaultExporter(() -> backend, compiled, layers, true);
    }

    /**
     * For a collection of the JDK's, the supertype of all its elements that has this annotation. The collection's class
     * does not say what they are, and they would lose their type ids.
     */
    public static Optional<Class<?>> elementType(Object value, Class<? extends Annotation> typeInfo) {
        if (!(value instanceof Collection<?> elements) || !Reflection.isJdk(value.getClass())) {
            return Optional.empty();
        }
        return elements.stream()
                .filter(Objects::nonNull)
                .findFirst()
                .flatMap(first -> Reflection.hierarchy(first.getClass()).stream()
                        .filter(type -> type.isAnnotationPresent(typeInfo))
                        .filter(type -> elements.stream().allMatch(e -> e == null || type.isInstance(e)))
                        .findFirst());
    }

    /** Refuses to convert to anything but {@code Object} or a tree, of which {@code node} is the usual class. */
    public static void requireTree(Class<?> type, Class<?> tree, Class<?> node) {
        if (type != Object.class && !tree.isAssignableFrom(type)) {
            throw new PareException("A " + type.getName() + " is not a tree of this mapper's. Pass " + node.getName()
                    + ", or use copy().");
        }
    }
}

package dev.pare.spring.internal.web;

import dev.pare.internal.definition.Spelling;
import dev.pare.internal.model.ModelAnnotations;
import dev.pare.internal.model.Reflection;
import dev.pare.internal.selector.Path;
import dev.pare.internal.selector.Step;
import dev.pare.spring.internal.layers.BodyType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;

/** Looks through an object by its fields, calling no getter, for the classes and names that a library could write. */
final class ObjectGraphs {

    /**
     * What a graph holds.
     *
     * @param names folded, with every string in a member's annotations, since any of them may be an alias
     * @param unknown whether it has parts that cannot be looked into, such as a stream
     */
    record Contents(Set<Class<?>> classes, Set<String> names, Optional<Class<?>> annotated, boolean unknown) {

        boolean couldHave(Path path) {
            Step last = path.steps().get(path.steps().size() - 1);
            return unknown || last.kind() != Step.Kind.KEY || names.contains(Spelling.fold(last.name()));
        }

        boolean couldHold(Class<?> type) {
            return unknown || classes.stream().anyMatch(type::isAssignableFrom);
        }
    }

    /** What a class has; {@code computed} are the declared classes of getters with no field behind them. */
    private record Layout(
            List<Field> fields, Set<String> names, Set<Class<?>> computed, boolean annotated, boolean closed) {}

    private final Function<Class<?>, @Nullable Class<?>> mixIns;
    private final Map<Class<?>, Layout> layouts = new ConcurrentHashMap<>();

    ObjectGraphs(Function<Class<?>, @Nullable Class<?>> mixIns) {
        this.mixIns = mixIns;
    }

    Contents of(Object root) {
        Set<Class<?>> classes = new HashSet<>();
        Set<String> names = new HashSet<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> queue = new ArrayDeque<>(List.of(root));
        boolean unknown = false;
        while (!queue.isEmpty()) {
            Object value = queue.remove();
            unknown |= value instanceof BaseStream || value instanceof Iterator;
            if (value instanceof Map<?, ?> map) {
                map.keySet().forEach(key -> names.add(Spelling.fold(String.valueOf(key))));
            }
            addClass(value.getClass(), classes, names, false);
            partsOf(value)
                    .filter(part -> part != null && !BodyType.isOpaque(part.getClass()) && seen.add(part))
                    .forEach(queue::add);
        }
        return new Contents(
                classes,
                names,
                classes.stream().filter(type -> layout(type).annotated()).findFirst(),
                unknown || classes.stream().anyMatch(type -> !layout(type).closed()));
    }

    /** With {@code declaredOnly}, there is no instance to look into, so the declared classes of its fields count. */
    private void addClass(Class<?> type, Set<Class<?>> classes, Set<String> names, boolean declaredOnly) {
        if (classes.add(type)) {
            Layout layout = layout(type);
            names.addAll(layout.names());
            layout.computed().forEach(other -> addClass(other, classes, names, true));
            if (declaredOnly) {
                layout.fields().stream()
                        .flatMap(field -> classesIn(ResolvableType.forField(field), 0))
                        .forEach(other -> addClass(other, classes, names, true));
            }
        }
    }

    private Stream<?> partsOf(Object value) {
        if (value instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream());
        }
        if (value instanceof Collection<?> collection) {
            return collection.stream();
        }
        if (value instanceof Object[] array) {
            return Arrays.stream(array);
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return Stream.of(entry.getKey(), entry.getValue());
        }
        if (value instanceof AtomicReference<?> reference) {
            return Stream.ofNullable(reference.get());
        }
        return value instanceof Optional<?> optional
                ? optional.stream()
                : layout(value.getClass()).fields().stream().map(field -> Reflection.read(field, value));
    }

    private Layout layout(Class<?> type) {
        return layouts.computeIfAbsent(type, this::findLayout);
    }

    private Layout findLayout(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        Map<String, Method> getters = new HashMap<>();
        Set<String> names = new HashSet<>();
        Reflection.hierarchy(type).stream()
                .filter(owner -> !Reflection.isJdk(owner))
                .flatMap(owner -> Reflection.declaredMembers(owner).stream())
                .filter(member -> !Modifier.isStatic(((Member) member).getModifiers()))
                .forEach(member -> {
                    String name = Reflection.propertyName((Member) member);
                    if (member instanceof Field field) {
                        fields.add(field);
                    } else if (member instanceof Method method
                            && method.getParameterCount() == 0
                            && !name.equals(method.getName())) {
                        getters.put(name, method);
                    }
                    names.add(Spelling.fold(name));
                    Arrays.stream(member.getAnnotations())
                            .flatMap(
                                    annotation -> AnnotationUtils.getAnnotationAttributes(annotation).values().stream())
                            .filter(String.class::isInstance)
                            .forEach(alias -> names.add(Spelling.fold((String) alias)));
                });
        fields.forEach(field -> getters.remove(field.getName()));
        Set<Class<?>> computed = getters.values().stream()
                .flatMap(getter -> classesIn(ResolvableType.forMethodReturnType(getter, type), 0))
                .collect(Collectors.toSet());
        boolean closed = fields.stream().allMatch(Field::trySetAccessible);
        return new Layout(
                closed ? fields : List.of(), names, computed, ModelAnnotations.isAnnotated(type, mixIns), closed);
    }

    private static Stream<Class<?>> classesIn(ResolvableType type, int depth) {
        Stream<ResolvableType> inner =
                type.isArray() ? Stream.of(type.getComponentType()) : Arrays.stream(type.getGenerics());
        return Stream.concat(
                Stream.of(type.toClass()),
                depth > 4 ? Stream.empty() : inner.flatMap(part -> classesIn(part, depth + 1)));
    }
}

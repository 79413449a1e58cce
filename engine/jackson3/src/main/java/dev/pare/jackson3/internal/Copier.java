package dev.pare.jackson3.internal;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pare.Names;
import dev.pare.PareException;
import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.PathCheck;
import dev.pare.internal.model.Reflection;
import dev.pare.internal.model.Survey;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.selector.Path;
import dev.pare.internal.selector.Step;
import dev.pare.internal.write.Writing;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Copies by writing a shaped tree and reading it back, so that there is one engine for what is kept. It notes the class
 * of each bean on the way out and reads that class on the way in, so subclasses need no type ids.
 */
final class Copier {

    private final ShapedMapper shaped;
    private final ObjectMapper reader;

    Copier(ObjectMapper original, ShapedMapper shaped) {
        this.shaped = shaped;
        MapperBuilder<?, ?> builder = original.rebuild();
        builder.addModule(new Reading());
        builder.disable(
                DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                DeserializationFeature.UNWRAP_ROOT_VALUE);
        builder.disable(SerializationFeature.WRAP_ROOT_VALUE);
        this.reader = builder.build();
    }

    Object copy(Object value, Writing writing, Map<Path, @Nullable Object> replacements) {
        Classes classes = new Classes();
        ObjectWriter writer = shaped.writer(writing).without(SerializationFeature.WRAP_ROOT_VALUE);
        TokenBuffer buffer = TokenBuffer.forGeneration();
        writer.writeValue(classes.recording(buffer, ""), value);
        writing.finish();
        JsonNode tree = tree(buffer);
        replacements.forEach((path, replacement) -> replace(tree, path, replacement, classes));
        try {
            return reader.readerFor(typeToRead(value))
                    .withAttribute(Classes.class, classes)
                    .readValue(tree);
        } catch (DatabindException e) {
            throw new PareException(
                    "Cannot copy a " + value.getClass().getName()
                            + ", since the mapper cannot read back what it wrote at " + e.getPathReference()
                            + ". Give the type a way to be read, and mask only strings.",
                    e);
        }
    }

    /** The class of a JDK container does not say what it holds, so that is taken from what is in it. */
    private JavaType typeToRead(Object value) {
        TypeFactory types = reader.getTypeFactory();
        if (!Reflection.isJdk(value.getClass())) {
            return types.constructType(
                    value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass());
        }
        Class<?> raw = classToRead(value);
        if (value instanceof Map<?, ?> map) {
            return types.constructMapType(raw.asSubclass(Map.class), common(map.keySet()), common(map.values()));
        }
        if (value instanceof Collection<?> elements) {
            return types.constructCollectionType(raw.asSubclass(Collection.class), common(elements));
        }
        return value instanceof Optional<?> optional
                ? types.constructReferenceType(raw, common(optional.stream().toList()))
                : types.constructType(raw);
    }

    /** Beans are left untyped, since each is read as the class that was noted for its place. */
    private JavaType common(Collection<?> values) {
        List<JavaType> types = values.stream()
                .filter(Objects::nonNull)
                .map(this::typeToRead)
                .distinct()
                .limit(2)
                .toList();
        return types.size() == 1
                        && shaped.catalog().describe(types.get(0).getRawClass()).kind() != TypeModel.Kind.OBJECT
                ? types.get(0)
                : reader.constructType(Object.class);
    }

    private static Class<?> classToRead(Object value) {
        return Stream.of(List.class, SortedSet.class, Set.class, SortedMap.class, Map.class)
                .filter(type -> type.isInstance(value)
                        && !Modifier.isPublic(value.getClass().getModifiers()))
                .<Class<?>>map(type -> type)
                .findFirst()
                .orElse(value.getClass());
    }

    private JsonNode tree(TokenBuffer written) {
        return reader.reader()
                .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .readTree(written.asParser());
    }

    /** A replacement is the caller's own, so it is not shaped. */
    private JsonNode written(@Nullable Object replacement, JsonPointer at, Classes classes) {
        TokenBuffer buffer = TokenBuffer.forGeneration();
        reader.writeValue(classes.recording(buffer, at.toString()), replacement);
        return tree(buffer);
    }

    private void replace(JsonNode tree, Path path, @Nullable Object replacement, Classes classes) {
        JsonNode node = tree;
        JsonPointer at = JsonPointer.empty();
        for (int i = 0; i < path.steps().size(); i++) {
            Step step = path.steps().get(i);
            boolean last = i == path.steps().size() - 1;
            if (node instanceof ArrayNode array && step.kind() == Step.Kind.INDEX && array.has(index(step, array))) {
                at = at.appendIndex(index(step, array));
                if (last) {
                    array.set(index(step, array), written(replacement, at, classes));
                }
                node = array.get(index(step, array));
            } else if (node instanceof ObjectNode object && isMember(step, classes.byPointer.get(at.toString()))) {
                at = at.appendProperty(step.name());
                if (last) {
                    object.set(step.name(), written(replacement, at, classes));
                }
                node = object.path(step.name());
            } else {
                throw new PareException("Cannot replace '" + path + "': the copy has nothing at '" + step
                        + "'. Use the mapper's names and plain indexes, through values that are kept.");
            }
        }
    }

    private static int index(Step step, ArrayNode array) {
        return step.index() < 0 ? array.size() + step.index() : step.index();
    }

    private boolean isMember(Step step, @Nullable Class<?> owner) {
        if (step.kind() != Step.Kind.KEY && step.kind() != Step.Kind.INDEX) {
            return false;
        }
        Catalog catalog = shaped.catalog();
        return owner == null
                || new PathCheck(Survey.whole(catalog), Names.WIRE)
                                .check(new Path(List.of(step)), catalog.describe(owner), false)
                        == null;
    }

    /** The class of the bean at each place of one copy. */
    private static final class Classes {

        final NavigableMap<String, Class<?>> byPointer = new TreeMap<>();

        /** Forgets what was at or below a place, and notes what is written there instead. */
        JsonGenerator recording(JsonGenerator target, String place) {
            byPointer.remove(place);
            byPointer.subMap(place + '/', place + (char) ('/' + 1)).clear();
            return new JsonGeneratorDelegate(target, false) {
                @Override
                public JsonGenerator writeStartObject(@Nullable Object source) {
                    super.writeStartObject(source);
                    note(place + streamWriteContext().pathAsPointer(), source);
                    return this;
                }
            };
        }

        private void note(String pointer, @Nullable Object value) {
            if (value != null && !Reflection.isJdk(value.getClass())) {
                byPointer.put(pointer, value.getClass());
            }
        }
    }

    private static final class Reading extends SimpleModule {

        private static final long serialVersionUID = 1L;

        Reading() {
            super(Reading.class.getName());
            setDeserializerModifier(new ValueDeserializerModifier() {
                @Override
                public ValueDeserializer<?> modifyDeserializer(
                        DeserializationConfig config,
                        BeanDescription.Supplier bean,
                        ValueDeserializer<?> deserializer) {
                    boolean extensible = bean.getBeanClass() == Object.class
                            || (!Reflection.isJdk(bean.getBeanClass())
                                    && !bean.getType().isFinal());
                    return extensible ? new AsWritten(deserializer, bean.getBeanClass()) : deserializer;
                }
            });
        }

        @Override
        public void setupModule(SetupContext context) {
            super.setupModule(context);
            // A client may not set a read-only property, such as an id, but a copy must keep it.
            context.insertAnnotationIntrospector(new NopAnnotationIntrospector() {
                @Override
                public JsonProperty.@Nullable Access findPropertyAccess(MapperConfig<?> config, Annotated member) {
                    JsonProperty property = member.getAnnotation(JsonProperty.class);
                    return property != null && property.access() == JsonProperty.Access.READ_ONLY
                            ? JsonProperty.Access.READ_WRITE
                            : null;
                }
            });
        }
    }

    /** Reads the class that was written at this place, where the declared one is wider. */
    private static final class AsWritten extends DelegatingDeserializer {

        private final Class<?> declared;

        AsWritten(ValueDeserializer<?> deserializer, Class<?> declared) {
            super(deserializer);
            this.declared = declared;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> deserializer) {
            return new AsWritten(deserializer, declared);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            if (parser.hasToken(JsonToken.START_OBJECT)
                    && context.getAttribute(Classes.class) instanceof Classes classes) {
                Class<?> written = classes.byPointer.remove(
                        parser.streamReadContext().pathAsPointer().toString());
                if (written != null && written != declared && declared.isAssignableFrom(written)) {
                    // No type id was written here, or this would have been asked to read with one.
                    return context.findContextualValueDeserializer(context.constructType(written), null)
                            .deserialize(parser, context);
                }
            }
            // Jackson reads untyped containers in one go, and would not come back here for their elements.
            if (declared == Object.class && parser.currentToken().isStructStart()) {
                Class<?> container = parser.hasToken(JsonToken.START_ARRAY) ? List.class : Map.class;
                return context.readValue(parser, container);
            }
            return super.deserialize(parser, context);
        }
    }
}

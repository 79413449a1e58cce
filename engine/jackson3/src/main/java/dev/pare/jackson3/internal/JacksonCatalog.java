package dev.pare.jackson3.internal;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pare.internal.model.Catalog;
import dev.pare.internal.model.ModelAnnotations;
import dev.pare.internal.model.Reflection;
import dev.pare.internal.model.Setup;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.shape.Layers;
import dev.pare.internal.shape.Shape;
import dev.pare.internal.shape.Shapes;
import dev.pare.internal.shape.TypeRule;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.std.StdConvertingSerializer;

/** Describes types by asking a mapper for their serializers, so that it says what would really be written. */
final class JacksonCatalog implements Catalog {

    private final ObjectMapper mapper;
    private final Setup setup;
    private final PropertyGuarding guarding;
    private final @Nullable JacksonCatalog reference;
    private final Shapes shapes = new Shapes(this::modelRules);
    private final Map<JacksonType.Key, JacksonType> types = new ConcurrentHashMap<>();
    private final Map<Class<?>, List<TypeRule>> modelRules = new ConcurrentHashMap<>();

    JacksonCatalog(ObjectMapper mapper, Setup setup, PropertyGuarding guarding, @Nullable JacksonCatalog reference) {
        this.mapper = mapper;
        this.setup = setup;
        this.guarding = guarding;
        this.reference = reference;
    }

    @Override
    public Setup setup() {
        return setup;
    }

    @Override
    public Shape shape(Layers layers) {
        return shapes.of(layers);
    }

    @Override
    public TypeModel describe(Type type) {
        return describe(mapper.constructType(type), null);
    }

    /** Describes a type; with a member, as the annotations on that have it written. */
    JacksonType describe(JavaType type, @Nullable AnnotatedMember member) {
        return types.computeIfAbsent(new JacksonType.Key(type, member), key -> new JacksonType(this, key));
    }

    @Override
    public List<TypeRule> modelRules(Class<?> type) {
        List<TypeRule> known = modelRules.get(type);
        if (known != null) {
            return known;
        }
        List<TypeRule> rules = new ArrayList<>(reference == null ? List.of() : reference.modelRules(type));
        Supplier<ModelAnnotations.Mapping> mapping = new Lazy<>(() -> mapping(type));
        rules.addAll(ModelAnnotations.read(type, mapper.serializationConfig()::findMixInClassFor, mapping, setup));
        return modelRules.computeIfAbsent(type, key -> List.copyOf(rules));
    }

    /** A context is not thread-safe, so each use takes a new one. */
    SerializationContext context() {
        JsonFormatVisitorWrapper visitor = new JsonFormatVisitorWrapper.Base();
        mapper.acceptJsonFormatVisitor(String.class, visitor);
        return visitor.getContext();
    }

    /** The mapper's name for each Java name. */
    Map<String, String> wireNames(JavaType type) {
        Map<String, String> names = new HashMap<>();
        written(context().introspectBeanDescription(type))
                .forEach(property -> names.put(property.getInternalName(), property.getName()));
        return names;
    }

    private static Stream<BeanPropertyDefinition> written(BeanDescription bean) {
        return bean.findProperties().stream().filter(BeanPropertyDefinition::couldSerialize);
    }

    private ModelAnnotations.Mapping mapping(Class<?> type) {
        SerializationContext context = context();
        BeanDescription bean = context.introspectBeanDescription(context.constructType(type));
        List<ModelAnnotations.Written> properties = new ArrayList<>(properties(bean));
        AnnotatedMember anyGetter = bean.findAnyGetter();
        if (anyGetter != null) {
            String name = Reflection.propertyName(anyGetter.getMember());
            properties.add(new ModelAnnotations.Written(name, Set.of(name), true));
        }
        List<ModelAnnotations.Written> inSupertypes = Reflection.hierarchy(type).stream()
                .filter(owner -> owner != type && !Reflection.isJdk(owner))
                .flatMap(owner -> properties(context.introspectBeanDescription(context.constructType(owner))).stream())
                .toList();
        return new ModelAnnotations.Mapping(properties, inSupertypes, ignored(bean), writtenBy(type, context));
    }

    private static List<ModelAnnotations.Written> properties(BeanDescription bean) {
        return written(bean)
                .map(property -> {
                    Set<String> members = new HashSet<>(Set.of(property.getInternalName()));
                    members.add(property.getAccessor().getName());
                    if (property.hasField()) {
                        members.add(property.getField().getName());
                    }
                    return new ModelAnnotations.Written(property.getName(), members, false);
                })
                .toList();
    }

    private Set<String> ignored(BeanDescription bean) {
        SerializationConfig config = mapper.serializationConfig();
        AnnotationIntrospector annotations = config.getAnnotationIntrospector();
        AnnotatedClass info = bean.getClassInfo();
        Set<String> ignored = new HashSet<>();
        Consumer<AnnotatedMember> note = member -> {
            if (annotations.hasIgnoreMarker(config, member)
                    || annotations.findPropertyAccess(config, member) == JsonProperty.Access.WRITE_ONLY
                    || Modifier.isTransient(member.getMember().getModifiers())) {
                ignored.add(Reflection.propertyName(member.getMember()));
            }
        };
        info.fields().forEach(note);
        info.memberMethods().forEach(note);
        if (reference != null) {
            // The annotation has found its property in the reference mapper; this one need not write it at all.
            ignored.addAll(reference.wireNames(bean.getType()).keySet());
        }
        return ignored;
    }

    private @Nullable String writtenBy(Class<?> type, SerializationContext context) {
        ValueSerializer<?> found = context.findValueSerializer(type);
        ValueSerializer<?> serializer = found instanceof TrackedSerializer tracked ? tracked.serializer : found;
        // A datatype module's serializer for a proxy hands the real object back to the mapper.
        if (serializer instanceof BeanSerializerBase
                || (guarding.isBean(type) && !(serializer instanceof StdConvertingSerializer))
                || serializer.getClass().getName().startsWith("tools.jackson.datatype.hibernate")) {
            return null;
        }
        if (serializer instanceof StdConvertingSerializer converting) {
            return converting.getConverter().getClass().getName();
        }
        return serializer instanceof JsonValueSerializer
                ? "its @JsonValue"
                : serializer.getClass().getName();
    }
}

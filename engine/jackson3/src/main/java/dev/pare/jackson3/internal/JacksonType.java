package dev.pare.jackson3.internal;

import dev.pare.internal.model.Reflection;
import dev.pare.internal.model.TypeModel;
import dev.pare.internal.shape.Property;
import dev.pare.internal.write.Traits;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.SubtypeResolver;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.type.TypeBindings;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.NameTransformer;

/** One type, as a Jackson mapper writes it. */
final class JacksonType implements TypeModel {

    /**
     * What is described.
     *
     * @param member a property whose annotations change how the type is written
     */
    record Key(JavaType type, @Nullable AnnotatedMember member) {}

    private record Form(
            Kind kind,
            @Nullable TypeModel content,
            @Nullable ValueSerializer<?> bean) {
        static final Form OPEN = new Form(Kind.OPEN, null, null);
        static final Form SCALAR = new Form(Kind.SCALAR, null, null);
    }

    private final JacksonCatalog catalog;
    private final JavaType type;
    private final @Nullable AnnotatedMember member;
    private final Supplier<Form> form = new Lazy<>(this::findForm);
    private final Supplier<List<Field>> fields = new Lazy<>(this::findFields);
    private final Supplier<List<TypeModel>> subtypes = new Lazy<>(this::findSubtypes);
    private final Supplier<Set<String>> ids = new Lazy<>(this::findIds);

    JacksonType(JacksonCatalog catalog, Key key) {
        JavaType declared = key.type();
        while (declared.isReferenceType()) {
            declared = declared.getReferencedType();
        }
        this.catalog = catalog;
        this.type = declared;
        this.member = key.member();
    }

    @Override
    public Kind kind() {
        return form.get().kind();
    }

    @Override
    public Class<?> type() {
        return type.getRawClass();
    }

    @Override
    public @Nullable TypeModel content() {
        return form.get().content();
    }

    @Override
    public List<Field> fields() {
        return fields.get();
    }

    @Override
    public Set<String> ids() {
        return ids.get();
    }

    @Override
    public boolean hasOtherFields() {
        return writers().stream().anyMatch(AnyGetterWriter.class::isInstance);
    }

    @Override
    public List<TypeModel> subtypes() {
        return kind() == Kind.OBJECT ? subtypes.get() : List.of();
    }

    @Override
    public @Nullable TypeModel payload() {
        Member accessor = catalog.setup().envelopes().accessor(type());
        if (accessor == null) {
            return null;
        }
        Type declared = accessor instanceof Method getter
                ? getter.getGenericReturnType()
                : ((java.lang.reflect.Field) accessor).getGenericType();
        TypeBindings bindings = type.findSuperType(accessor.getDeclaringClass()).getBindings();
        return catalog.describe(catalog.context().getTypeFactory().resolveMemberType(declared, bindings), null);
    }

    @Override
    public boolean isWrittenByProperty() {
        SerializationConfig config = catalog.context().getConfig();
        return member != null
                && (annotations(config).namesWriter(config, member)
                        || (!type.isContainerType() && annotations(config).namesContentWriter(config, member)));
    }

    private static TrackingIntrospector annotations(SerializationConfig config) {
        return (TrackingIntrospector) config.getAnnotationIntrospector();
    }

    private Form findForm() {
        if (type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class) || isWrittenByProperty()) {
            return Form.OPEN;
        }
        SerializationContext context = catalog.context();
        ValueSerializer<?> serializer;
        try {
            serializer = context.findRootValueSerializer(type);
        } catch (DatabindException cannotBeWritten) {
            // Nothing is known of it, and a write fails with this very exception, as it does without Pare.
            return Form.OPEN;
        }
        return switch (SerializerKind.of(serializer)) {
            case SCALAR, TEMPORAL -> Form.SCALAR;
            case BEAN, BEAN_AS_ARRAY -> bean(serializer);
            case MAP -> new Form(Kind.OPEN, contentOf(type.getContentType()), null);
            case SUBSTITUTE -> substitute(context);
            case COLLECTION -> new Form(Kind.ARRAY, contentOf(elementType(context)), null);
            case OTHER -> other(serializer, context);
            // A module may have wrapped a bean serializer; its names still say more than nothing does.
            case CUSTOM -> serializer.properties().hasNext() ? bean(serializer) : Form.OPEN;
        };
    }

    private Form bean(ValueSerializer<?> serializer) {
        boolean unknown = type.isAbstract()
                && !serializer.properties().hasNext()
                && subtypes.get().isEmpty();
        return unknown ? Form.OPEN : new Form(Kind.OBJECT, null, serializer);
    }

    private Form substitute(SerializationContext context) {
        AnnotatedMember value = context.introspectBeanDescription(type).findJsonValueAccessor();
        boolean scalar = value != null
                && Reflection.isJdk(value.getRawType())
                && catalog.describe(value.getType(), null).kind() == Kind.SCALAR;
        return scalar ? Form.SCALAR : Form.OPEN;
    }

    private Form other(ValueSerializer<?> serializer, SerializationContext context) {
        if (type.isTypeOrSubTypeOf(BaseStream.class)) {
            return new Form(Kind.ARRAY, contentOf(elementType(context)), null);
        }
        return serializer instanceof UnknownSerializer ? bean(serializer) : Form.OPEN;
    }

    private JavaType elementType(SerializationContext context) {
        if (type.getContentType() != null) {
            return type.getContentType();
        }
        return Stream.of(Iterable.class, Iterator.class, BaseStream.class)
                .flatMap(kind -> Arrays.stream(context.getTypeFactory().findTypeParameters(type, kind)))
                .findFirst()
                .orElse(TypeFactory.unknownType());
    }

    private TypeModel contentOf(JavaType content) {
        return catalog.describe(content, member);
    }

    private List<PropertyWriter> writers() {
        List<PropertyWriter> writers = new ArrayList<>();
        ValueSerializer<?> bean = form.get().bean();
        if (bean != null) {
            bean.properties().forEachRemaining(writers::add);
        }
        return writers;
    }

    private List<Field> findFields() {
        Traits.ObjectId id = objectId();
        SerializationConfig config = catalog.context().getConfig();
        List<Field> found = new ArrayList<>();
        for (PropertyWriter writer : writers()) {
            if (writer instanceof GuardedProperty property) {
                AnnotatedMember accessor = property.getMember();
                boolean special = accessor != null
                        && (annotations(config).namesWriter(config, accessor)
                                || annotations(config).namesContentWriter(config, accessor)
                                || annotations(config).findSubtypes(config, accessor) != null);
                JacksonType value = catalog.describe(
                        Objects.requireNonNullElse(property.getSerializationType(), property.getType()),
                        special ? accessor : null);
                NameTransformer unwrapper = property.unwrapper;
                boolean unwrapped = unwrapper != null && value.kind() != Kind.SCALAR && value.kind() != Kind.ARRAY;
                found.add(new Field(
                        property.names,
                        property.member,
                        value,
                        unwrapped && unwrapper != null ? value.renaming(unwrapper) : null,
                        id != null && !id.generated() && id.property().wire().equals(property.getName())));
            } else if (!(writer instanceof AnyGetterWriter)) {
                String name = writer.getName();
                found.add(new Field(new Property(name, name, name), name, catalog.describe(Object.class), null, false));
            }
        }
        return List.copyOf(found);
    }

    /**
     * How this type's names change when it is unwrapped. Where it unwraps a final class itself, Jackson has settled those
     * names already, and does not add the outer prefix.
     */
    private UnaryOperator<String> renaming(NameTransformer unwrapper) {
        Set<String> settled = new HashSet<>();
        for (PropertyWriter writer : writers()) {
            if (writer instanceof GuardedProperty outer && outer.isUnwrapping() && outer.hasSerializer()) {
                outer.getSerializer().properties().forEachRemaining(inner -> {
                    if (inner instanceof GuardedProperty property) {
                        Collections.addAll(
                                settled, property.names.wire(), property.names.alias(), property.names.java());
                    }
                });
            }
        }
        return name -> settled.contains(name) ? name : unwrapper.transform(name);
    }

    private Traits.@Nullable ObjectId objectId() {
        return form.get().bean() instanceof TrackedSerializer tracked ? tracked.traits.objectId() : null;
    }

    private Set<String> findIds() {
        Set<String> names = new HashSet<>();
        TypeSerializer typeId = catalog.context().findTypeSerializer(type);
        if (typeId != null && typeId.getPropertyName() != null) {
            names.add(typeId.getPropertyName());
        }
        Traits.ObjectId id = objectId();
        if (id != null && id.generated()) {
            names.add(id.property().wire());
        }
        return Set.copyOf(names);
    }

    private List<TypeModel> findSubtypes() {
        SerializationContext context = catalog.context();
        SerializationConfig config = context.getConfig();
        SubtypeResolver resolver = config.getSubtypeResolver();
        Set<Class<?>> classes = new LinkedHashSet<>();
        (member == null
                        ? resolver.collectAndResolveSubtypesByClass(config, context.introspectClassAnnotations(type))
                        : resolver.collectAndResolveSubtypesByClass(config, member, type))
                .forEach(named -> classes.add(named.getType()));
        addPermitted(type(), classes);
        return classes.stream()
                .filter(subtype -> subtype != type() && type().isAssignableFrom(subtype))
                .<TypeModel>map(subtype -> catalog.describe(context.constructSpecializedType(type, subtype), null))
                .toList();
    }

    private static void addPermitted(Class<?> type, Set<Class<?>> classes) {
        if (type.isSealed()) {
            for (Class<?> permitted : type.getPermittedSubclasses()) {
                classes.add(permitted);
                addPermitted(permitted, classes);
            }
        }
    }

    @Override
    public String toString() {
        return type().getSimpleName();
    }
}

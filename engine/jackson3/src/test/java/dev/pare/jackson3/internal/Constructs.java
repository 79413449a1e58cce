package dev.pare.jackson3.internal;

import static dev.pare.jackson3.internal.Examples.ANN;
import static dev.pare.jackson3.internal.Examples.JSON;
import static dev.pare.jackson3.internal.Examples.PRUNED;
import static dev.pare.jackson3.internal.Examples.WHOLE;
import static dev.pare.jackson3.internal.Examples.json;
import static dev.pare.jackson3.internal.Examples.map;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.pare.jackson3.internal.Examples.User;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonAppend;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.VirtualBeanPropertyWriter;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.std.StdConvertingSerializer;
import tools.jackson.databind.util.NameTransformer;
import tools.jackson.databind.util.RawValue;
import tools.jackson.databind.util.StdConverter;
import tools.jackson.databind.util.TokenBuffer;

/** The ways in which Jackson can come to write a name, a password and a city. */
final class Constructs {

    /**
     * One way.
     *
     * @param path leads from the value to the password; {@code %s} stands for a member's name
     * @param pruned the JSON without the password
     * @param type a class at whose instances the password is called {@code password}; null if none can be known
     */
    record Construct(String name, Supplier<Object> value, String path, String pruned, Class<?> type, boolean jsonOnly) {

        Construct at(String path, String pruned) {
            return new Construct(name, value, path, pruned, type, jsonOnly);
        }

        Construct inJsonOnly() {
            return new Construct(name, value, path, pruned, type, true);
        }

        String password() {
            return path.formatted("password");
        }

        String others() {
            return path.formatted("name") + "," + path.formatted("city");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Constructs() {}

    static JacksonModule module() {
        return new SimpleModule()
                .addSerializer(Foreign.class, new ByHand())
                .addSerializer(ForeignConverted.class, new StdConvertingSerializer(new ToMembers()))
                .setSerializerModifier(new Decorating());
    }

    static List<Construct> all() {
        String list = "[" + PRUNED + "]";
        String inV = "{'v':" + PRUNED + "}";
        return List.of(
                of("record", () -> ANN, User.class),
                of("getters", Getters::new, Getters.class),
                of("fields", Fields::new, Fields.class),
                of("subclass", () -> new Getters() {}, Getters.class),
                of("Lombok @Data", LombokData::new, LombokData.class),
                of(
                        "Lombok @Value",
                        () -> LombokValue.builder()
                                .name("ann")
                                .password("s3cret")
                                .city("Oslo")
                                .build(),
                        LombokValue.class),
                of("@JsonProperty", () -> new Renamed("ann", "s3cret", "Oslo"), Renamed.class),
                of("map", Constructs::members, null),
                of("map subclass", Attributes::new, Attributes.class),
                of("enum keys", () -> map(Key.NAME, "ann", Key.PASSWORD, "s3cret", Key.CITY, "Oslo"), null),
                of(
                        "@JsonKey keys",
                        () -> map(new Label("name"), "ann", new Label("password"), "s3cret", new Label("city"), "Oslo"),
                        null),
                of("int keys", () -> Map.of(5, ANN), User.class)
                        .at("5.%s", "{'5':" + PRUNED + "}")
                        .inJsonOnly(),
                of("long keys", () -> Map.of(-5L, ANN), User.class)
                        .at("-5.%s", "{'-5':" + PRUNED + "}")
                        .inJsonOnly(),
                of("date keys", () -> Map.of(LocalDate.of(2020, 1, 2), ANN), User.class)
                        .at("'2020-01-02'.%s", "{'2020-01-02':" + PRUNED + "}")
                        .inJsonOnly(),
                of("map entry", () -> Map.entry("v", ANN), User.class).at("v.%s", inV),
                of("tree", () -> JSON.valueToTree(ANN), null),
                of("POJO node", () -> new POJONode(ANN), User.class),
                of("POJO node in a tree", () -> JSON.createObjectNode().putPOJO("v", ANN), User.class)
                        .at("v.%s", inV),
                of("any-getter", () -> new Open("ann"), Open.class),
                of("any-getter's value", () -> new OpenTo(Map.of("v", ANN)), User.class)
                        .at("v.%s", inV),
                of("any-getter with a serializer", OpenByHand::new, OpenByHand.class),
                of("unwrapped", () -> new Unwrapped(ANN), User.class),
                of("unwrapped, by its owner", () -> new Unwrapped(ANN), Unwrapped.class),
                of("unwrapped with a prefix", () -> new Prefixed(ANN), User.class)
                        .at("u_%s", "{'u_name':'ann','u_city':'Oslo'}"),
                // Jackson forgets the outer prefix when the innermost class is final.
                of("unwrapped twice", () -> new PrefixedTwice(new Prefixed(ANN)), User.class)
                        .at("u_%s", "{'u_name':'ann','u_city':'Oslo'}"),
                of(
                                "unwrapped, of a class known late",
                                () -> new PrefixedAny(new PrefixedAny(new Getters())),
                                Getters.class)
                        .at("a_a_%s", "{'a_a_name':'ann','a_a_city':'Oslo'}"),
                of("unwrapped optional", () -> new PrefixedOptional(Optional.of(ANN)), User.class)
                        .at("u_%s", "{'u_name':'ann','u_city':'Oslo'}"),
                of("unwrapped any-getter", () -> new UnwrappedAny(new OpenTo(members())), OpenTo.class),
                of("unwrapped map, which stays wrapped", () -> new PrefixedAny(new Attributes()), Attributes.class)
                        .at("v.%s", inV),
                of("@JsonValue of a bean", () -> new Valued(ANN), User.class),
                of("@JsonValue of a map", () -> new Valued(members()), Valued.class),
                of("converter on a class", Converted::new, Converted.class),
                of("converter on a property", () -> new ConvertedProperty(new Foreign()), Foreign.class)
                        .at("v.%s", inV),
                of("converter of elements", () -> new ConvertedElements(List.of(new Foreign())), Foreign.class)
                        .at("v.%s", "{'v':" + list + "}"),
                of("serializer on a class", Handwritten::new, Handwritten.class),
                of("serializer on a property", () -> new HandwrittenProperty(new Fields()), Fields.class)
                        .at("v.%s", inV),
                of("serializer of elements", () -> new HandwrittenElements(List.of(new Fields())), Fields.class)
                        .at("v.%s", "{'v':" + list + "}"),
                of("serializer of null", () -> new HandwrittenNull(null), null).at("v.%s", inV),
                of("serializer in a module", Foreign::new, Foreign.class),
                of("converter in a module", ForeignConverted::new, ForeignConverted.class),
                of("bean serializer that a module wraps", Decorated::new, Decorated.class),
                of("subclass of a bean serializer", Subclassed::new, Subclassed.class),
                of("JacksonSerializable", SelfWriting::new, SelfWriting.class),
                of("enum as an object", () -> Constant.ANN, Constant.class),
                of("virtual property", () -> new Appended("ann", "Oslo"), Appended.class),
                of("converter to a bean", () -> new ConvertedToBean(new Foreign()), Foreign.class)
                        .at("v.%s", inV),
                of("converter of a map's values", () -> new ConvertedValues(Map.of("k", new Foreign())), Foreign.class)
                        .at("v.k.%s", "{'v':{'k':" + PRUNED + "}}"),
                of(
                                "converter of an optional's content",
                                () -> new ConvertedContent(Optional.of(new Foreign())),
                                Foreign.class)
                        .at("v.%s", inV),
                of(
                                "serializer of an optional's content",
                                () -> new HandwrittenContent(Optional.of(new Fields())),
                                Fields.class)
                        .at("v.%s", inV),
                of("any-getter's map", () -> new OpenTo(new Attributes()), Attributes.class),
                of("@JsonSerialize(as)", () -> new As(new Getters() {}), Getters.class)
                        .at("v.%s", inV),
                script("context.writeValue", (g, c) -> c.writeValue(g, ANN), User.class),
                script("writePOJO", (g, c) -> g.writePOJO(ANN), User.class),
                script("writePOJO of a list", (g, c) -> g.writePOJO(List.of(ANN)), User.class)
                        .at("%s", list),
                script("objectWriteContext", (g, c) -> g.objectWriteContext().writeValue(g, ANN), User.class),
                script(
                        "findValueSerializer",
                        (g, c) -> c.findValueSerializer(User.class).serialize(ANN, g, c),
                        User.class),
                script("context.valueToTree", (g, c) -> g.writeTree(c.valueToTree(ANN)), User.class),
                script("another mapper", (g, c) -> JSON.writeValue(g, ANN), User.class),
                script("another mapper's tree", (g, c) -> g.writeTree(JSON.valueToTree(ANN)), Script.class),
                script("another mapper's text", (g, c) -> g.writeRawValue(JSON.writeValueAsString(ANN)), Script.class)
                        .inJsonOnly(),
                script("a delegating generator", (g, c) -> c.writeValue(new JsonGeneratorDelegate(g), ANN), User.class)
                        .inJsonOnly(),
                script(
                        "a token buffer",
                        (g, c) -> {
                            TokenBuffer buffer = c.bufferForValueConversion();
                            c.writeValue(buffer, ANN);
                            buffer.serialize(g);
                        },
                        User.class),
                script(
                        "a copied parser",
                        (g, c) -> {
                            try (JsonParser parser = JSON.createParser(json(WHOLE))) {
                                parser.nextToken();
                                g.copyCurrentStructure(parser);
                            }
                        },
                        Script.class),
                script(
                        "unwrapping by hand",
                        (g, c) -> {
                            g.writeStartObject();
                            c.findValueSerializer(User.class)
                                    .unwrappingSerializer(NameTransformer.NOP)
                                    .serialize(ANN, g, c);
                            g.writeEndObject();
                        },
                        User.class),
                of("@JsonRawValue", () -> new Raw(json(WHOLE)), null)
                        .at("v.%s", inV)
                        .inJsonOnly(),
                of("RawValue", () -> new RawValue(json(WHOLE)), null).inJsonOnly(),
                of(
                                "raw value in a tree",
                                () -> JSON.createObjectNode().putRawValue("v", new RawValue(json(WHOLE))),
                                null)
                        .at("v.%s", inV)
                        .inJsonOnly(),
                of("bean as an array", () -> new Row("ann", "s3cret", "Oslo"), Row.class)
                        .at("%s", "['ann',null,'Oslo']")
                        .inJsonOnly(),
                of("property as an array", () -> new RowProperty(ANN), User.class)
                        .at("v.%s", "{'v':['ann',null,'Oslo']}")
                        .inJsonOnly(),
                of("optional", () -> Optional.of(ANN), User.class),
                of("atomic reference", () -> new AtomicReference<>(ANN), User.class),
                of("list", () -> List.of(ANN), User.class).at("%s", list),
                of("set", () -> Set.of(ANN), User.class).at("%s", list),
                of("array", () -> new User[] {ANN}, User.class).at("%s", list),
                of("nested lists", () -> List.of(List.of(Optional.of(ANN))), User.class)
                        .at("%s", "[" + list + "]"),
                of("iterable", () -> new Users(List.of(ANN)), User.class).at("%s", list),
                of("iterator", () -> List.of(ANN).iterator(), User.class).at("%s", list),
                of("stream", () -> Stream.of(ANN), User.class).at("%s", list));
    }

    private static Construct of(String name, Supplier<Object> value, Class<?> type) {
        return new Construct(name, value, "%s", PRUNED, type, false);
    }

    private static Construct script(String name, BiConsumer<JsonGenerator, SerializationContext> calls, Class<?> type) {
        return of(name, () -> new Script(calls), type);
    }

    private static Map<Object, Object> members() {
        return map("name", "ann", "password", "s3cret", "city", "Oslo");
    }

    /** A value whose serializer makes the given calls. */
    @JsonSerialize(using = ScriptSerializer.class)
    record Script(BiConsumer<JsonGenerator, SerializationContext> calls) {}

    static class ScriptSerializer extends ValueSerializer<Script> {
        @Override
        public void serialize(Script script, JsonGenerator generator, SerializationContext context) {
            script.calls().accept(generator, context);
        }
    }

    @JsonPropertyOrder({"name", "password", "city"})
    static class Getters {
        public String getName() {
            return "ann";
        }

        public String getPassword() {
            return "s3cret";
        }

        public String getCity() {
            return "Oslo";
        }
    }

    @JsonPropertyOrder({"name", "password", "city"})
    static class Fields {
        public String name = "ann";
        public String password = "s3cret";
        public String city = "Oslo";
    }

    @lombok.Data
    @JsonPropertyOrder({"name", "password", "city"})
    static class LombokData {
        private String name = "ann";
        private String password = "s3cret";
        private String city = "Oslo";
    }

    @lombok.Value
    @lombok.Builder
    @JsonPropertyOrder({"name", "password", "city"})
    static class LombokValue {
        String name;
        String password;
        String city;
    }

    record Renamed(
            @JsonProperty("name") String a,
            @JsonProperty("password") String b,
            @JsonProperty("city") String c) {}

    static class Attributes extends LinkedHashMap<Object, Object> {
        private static final long serialVersionUID = 1L;

        Attributes() {
            super(members());
        }
    }

    enum Key {
        @JsonProperty("name")
        NAME,
        @JsonProperty("password")
        PASSWORD,
        @JsonProperty("city")
        CITY
    }

    record Label(@JsonKey String text) {}

    record Open(String name) {
        @JsonAnyGetter
        Map<Object, Object> others() {
            return map("password", "s3cret", "city", "Oslo");
        }
    }

    static class OpenTo {
        private final Map<Object, Object> others;

        OpenTo(Map<Object, Object> others) {
            this.others = others;
        }

        @JsonAnyGetter
        Map<Object, Object> others() {
            return others;
        }
    }

    static class OpenByHand {
        @JsonAnyGetter
        @JsonSerialize(using = Entries.class)
        Map<Object, Object> others() {
            return members();
        }
    }

    static class Entries extends ValueSerializer<Map<String, String>> {
        @Override
        public void serialize(Map<String, String> entries, JsonGenerator generator, SerializationContext context) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                generator.writeStringProperty(entry.getKey(), entry.getValue());
            }
        }
    }

    record Unwrapped(@JsonUnwrapped User v) {}

    record UnwrappedAny(@JsonUnwrapped Object v) {}

    record Prefixed(@JsonUnwrapped(prefix = "u_") User v) {}

    record PrefixedTwice(
            @JsonUnwrapped(prefix = "o_", suffix = "_x") Prefixed v) {}

    record PrefixedAny(@JsonUnwrapped(prefix = "a_") Object v) {}

    record PrefixedOptional(@JsonUnwrapped(prefix = "u_") Optional<User> v) {}

    record Valued(@JsonValue Object v) {}

    @JsonSerialize(converter = ToMembers.class)
    static class Converted {}

    static class ToMembers extends StdConverter<Object, Map<Object, Object>> {
        @Override
        public Map<Object, Object> convert(Object value) {
            return members();
        }
    }

    record ConvertedProperty(
            @JsonSerialize(converter = ToMembers.class) Foreign v) {}

    record ConvertedElements(
            @JsonSerialize(contentConverter = ToMembers.class)
            List<Foreign> v) {}

    record ConvertedToBean(
            @JsonSerialize(converter = ToUser.class) Foreign v) {}

    static class ToUser extends StdConverter<Foreign, User> {
        @Override
        public User convert(Foreign value) {
            return ANN;
        }
    }

    record ConvertedValues(
            @JsonSerialize(contentConverter = ToMembers.class)
            Map<String, Foreign> v) {}

    record ConvertedContent(
            @JsonSerialize(contentConverter = ToMembers.class)
            Optional<Foreign> v) {}

    record HandwrittenContent(
            @JsonSerialize(contentUsing = ByHand.class) Optional<Fields> v) {}

    static class Foreign {}

    static class ForeignConverted {}

    static class Decorated extends Getters {}

    static class Subclassed extends Getters {}

    static class Decorating extends ValueSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        @SuppressWarnings("unchecked")
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
            if (bean.getBeanClass() == Subclassed.class) {
                return new BeanSerializer((BeanSerializerBase) serializer) {};
            }
            if (bean.getBeanClass() != Decorated.class) {
                return serializer;
            }
            return new ValueSerializer<Object>() {
                @Override
                public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
                    ((ValueSerializer<Object>) serializer).serialize(value, generator, context);
                }
            };
        }
    }

    static class SelfWriting extends JacksonSerializable.Base {
        @Override
        public void serialize(JsonGenerator generator, SerializationContext context) {
            new ByHand().serialize(this, generator, context);
        }

        @Override
        public void serializeWithType(JsonGenerator generator, SerializationContext context, TypeSerializer ids) {
            serialize(generator, context);
        }
    }

    @JsonFormat(shape = JsonFormat.Shape.OBJECT)
    @JsonPropertyOrder({"name", "password", "city"})
    enum Constant {
        ANN;

        public final String name = "ann";
        public final String password = "s3cret";
        public final String city = "Oslo";
    }

    @JsonAppend(props = @JsonAppend.Prop(value = VirtualPassword.class, name = "password", type = String.class))
    record Appended(String name, String city) {}

    static class VirtualPassword extends VirtualBeanPropertyWriter {
        private static final long serialVersionUID = 1L;

        VirtualPassword() {}

        private VirtualPassword(BeanPropertyDefinition property, AnnotatedClass owner, JavaType type) {
            super(property, owner.getAnnotations(), type);
        }

        @Override
        protected Object value(Object bean, JsonGenerator generator, SerializationContext context) {
            return "s3cret";
        }

        @Override
        public VirtualBeanPropertyWriter withConfig(
                MapperConfig<?> config, AnnotatedClass owner, BeanPropertyDefinition property, JavaType type) {
            return new VirtualPassword(property, owner, type);
        }
    }

    @JsonSerialize(using = ByHand.class)
    static class Handwritten {}

    static class ByHand extends ValueSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
            generator.writeStartObject();
            generator.writeStringProperty("name", "ann");
            generator.writeStringProperty("password", "s3cret");
            generator.writeStringProperty("city", "Oslo");
            generator.writeEndObject();
        }
    }

    record HandwrittenProperty(
            @JsonSerialize(using = ByHand.class) Fields v) {}

    record HandwrittenElements(
            @JsonSerialize(contentUsing = ByHand.class) List<Fields> v) {}

    record HandwrittenNull(
            @JsonSerialize(nullsUsing = ByHand.class) String v) {}

    record As(@JsonSerialize(as = Getters.class) Getters v) {}

    record Raw(@JsonRawValue String v) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Row(String name, String password, String city) {}

    record RowProperty(
            @JsonFormat(shape = JsonFormat.Shape.ARRAY) User v) {}

    static class Users implements Iterable<User> {
        private final List<User> users;

        Users(List<User> users) {
            this.users = users;
        }

        @Override
        public Iterator<User> iterator() {
            return users.iterator();
        }
    }
}

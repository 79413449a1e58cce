package dev.pare.spring.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springdoc.core.fn.builders.apiresponse.Builder.responseBuilder;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.pare.ExportEnvelope;
import dev.pare.ExportFields;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.ExportProfile;
import dev.pare.Selection;
import dev.pare.spring.TestApp;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.models.GroupedOpenApi;
import org.springdoc.webmvc.core.fn.SpringdocRouteBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.Page;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The documents that springdoc serves, in both versions of OpenAPI. */
@ParameterizedClass
@ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
class OpenApiTest {

    private static String text;
    private static JsonNode document;
    private static JsonNode grouped;

    @Parameter
    String version;

    record Address(@NotNull String city) {}

    record Card(@NotNull Long number, @NotNull String holderName) {}

    record User(
            @NotNull String name,
            @NotNull String password,
            @NotNull @ExportHidden(unlessRoles = "HR") String email,
            @NotNull @ExportMasked(unlessRoles = "HR") Integer age,
            @NotNull Integer salary,
            Address address,
            List<Card> cards) {}

    record Vault(String combination) {}

    record Folder(
            String name,
            @ExportHidden Vault vault,
            @ExportFields(exclude = "children") Folder parent,
            List<Folder> children) {}

    record Wallet(Map<String, Card> cards, List<Integer> codes) {}

    record Reply<T>(String status, @ExportEnvelope T data) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Dog.class, name = "dog"),
        @JsonSubTypes.Type(value = Cat.class, name = "cat")
    })
    abstract static class Pet {
        public String name;
    }

    static class Dog extends Pet {
        public String breed;
        public String chip;
    }

    static class Cat extends Pet {
        public int lives;

        @ExportHidden
        public String breed;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "tier")
    @JsonSubTypes(@JsonSubTypes.Type(value = Vip.class, name = "vip"))
    abstract static class Customer {
        @ExportHidden
        public String tier;

        @ExportHidden
        public String notes;
    }

    static class Vip extends Customer {
        public int points;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "sort")
    @JsonSubTypes(@JsonSubTypes.Type(value = Alarm.class, name = "alarm"))
    abstract static class Event {
        public String sort;
        public String text;
    }

    static class Alarm extends Event {
        public int level;
    }

    record Locker(
            @Schema(name = "label") String name,

            @Schema(name = "secret_code", example = "EX-1") @ExportHidden
            String code,

            @Schema(name = "owed") @ExportMasked Integer debt) {}

    record Login(String name, String password) {}

    @RestController
    static class Api {
        @Bean
        GroupedOpenApi all() {
            return GroupedOpenApi.builder()
                    .group("all")
                    .pathsToExclude("/nothing")
                    .build();
        }

        @GetMapping("/user")
        User user(Selection selection) {
            return null;
        }

        @PostMapping("/user")
        @ApiResponse(responseCode = "200")
        @ApiResponse(responseCode = "400", description = "Taken")
        User create(@RequestBody User user) {
            return null;
        }

        @GetMapping("/users/list")
        @ExportProfile(include = "name,cards.holderName")
        List<User> list() {
            return null;
        }

        @GetMapping("/users/page")
        @ExportProfile(include = "name")
        Page<User> page() {
            return null;
        }

        @GetMapping("/users/reply")
        @ExportProfile(include = "name,address", defaultFields = "address")
        Reply<List<User>> reply() {
            return null;
        }

        @GetMapping("/users/hal")
        @ExportProfile(include = "name")
        CollectionModel<EntityModel<User>> hal() {
            return null;
        }

        @GetMapping("/folder")
        Folder folder() {
            return null;
        }

        @GetMapping("/wallet")
        @ExportProfile(value = "snake", mask = "codes.*")
        Wallet wallet() {
            return null;
        }

        @GetMapping("/pet")
        @ExportProfile(exclude = "chip,name")
        Pet pet() {
            return null;
        }

        @GetMapping("/customer")
        Customer customer() {
            return null;
        }

        @GetMapping("/event")
        @ExportProfile(exclude = "sort")
        Event event() {
            return null;
        }

        @GetMapping("/locker")
        Locker locker() {
            return null;
        }

        @Bean
        RouterFunction<ServerResponse> login() {
            return SpringdocRouteBuilder.route()
                    .GET(
                            "/login",
                            request -> ServerResponse.ok().build(),
                            operation -> operation
                                    .operationId("login")
                                    .response(responseBuilder()
                                            .responseCode("200")
                                            .implementation(Login.class)))
                    .build();
        }

        @GetMapping("/address")
        Address address(@RequestParam int fields) {
            return null;
        }

        @GetMapping("/address/fixed")
        @ExportProfile(value = "no-nulls", clientSelection = false)
        Address fixed() {
            return null;
        }

        @GetMapping("/text")
        String text() {
            return null;
        }
    }

    @BeforeParameterizedClassInvocation
    static void load(String version) {
        try (TestApp app = TestApp.start("""
                springdoc.api-docs: {enabled: true, version: %s}
                springdoc.enable-data-rest: false
                spring.data.web.pageable.serialization-mode: via-dto
                pare:
                  parameters.exclude: without
                  profiles:
                    safe:
                      exclude: "**.password"
                      types.dev.pare.spring.rules.OpenApiTest.Card.mask: number
                    customer.exclude: salary
                    brief: {include: name, selectable: true}
                    no-nulls: {omit: nulls, selectable: true}
                    snake.names: snake-case
                  always: safe
                  callers: [{role: ADMIN}, {profile: customer}]
                """.formatted(version), Api.class)) {
            text = app.get("/v3/api-docs?fields=a(").body();
            document = new JsonMapper().readTree(text);
            grouped = new JsonMapper().readTree(app.get("/v3/api-docs/all").body());
        }
    }

    private static JsonNode operation(String method, String path) {
        return document.get("paths").get(path).get(method);
    }

    private static JsonNode body(JsonNode holder) {
        return holder.get("content").values().iterator().next().get("schema");
    }

    private static JsonNode response(String path) {
        return body(operation("get", path).at("/responses/200"));
    }

    private static JsonNode resolved(JsonNode schema) {
        return schema.has("$ref")
                ? document.requiredAt(schema.get("$ref").asString().substring(1))
                : schema;
    }

    /** A schema in short: {@code !} marks what is required. */
    private static String outline(JsonNode reference) {
        JsonNode schema = resolved(reference);
        for (String kind : List.of("anyOf", "oneOf", "allOf")) {
            if (schema.has(kind)) {
                return schema.get(kind)
                        .valueStream()
                        .map(OpenApiTest::outline)
                        .collect(Collectors.joining(kind.equals("allOf") ? "&" : "|"));
            }
        }
        if (schema.has("items")) {
            return "[" + outline(schema.get("items")) + "]";
        }
        if (schema.path("additionalProperties").isObject()) {
            return "{*:" + outline(schema.get("additionalProperties")) + "}";
        }
        if (!schema.has("properties")) {
            return schema.get("type").asString();
        }
        List<String> required =
                schema.path("required").valueStream().map(JsonNode::asString).toList();
        return schema.get("properties").properties().stream()
                .map(member -> member.getKey()
                        + (required.contains(member.getKey()) ? "!:" : ":")
                        + outline(member.getValue()))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static List<String> parameters(String path) {
        return operation("get", path)
                .path("parameters")
                .valueStream()
                .map(parameter -> parameter.get("name").asString() + parameter.at("/schema/enum"))
                .toList();
    }

    @Test
    void aResponseIsWhatTheServersLayersCanSend() {
        assertThat(outline(response("/user")))
                .isEqualTo("{name!:string,email:string,age!:integer|string,salary:integer,address:{city!:string},"
                        + "cards:[{number!:string,holderName!:string}]}");
    }

    @Test
    void requestsAndUntouchedResponsesKeepTheirSchemas() {
        JsonNode request = body(operation("post", "/user").get("requestBody"));

        assertThat(request.get("$ref").asString()).endsWith("/User");
        assertThat(outline(request)).contains("password!:string,email!:string,age!:integer,", "number!:integer");
        assertThat(response("/address").get("$ref").asString()).endsWith("/Address");
    }

    @Test
    void operationsThatSendTheSameShareASchema() {
        assertThat(body(operation("post", "/user").at("/responses/200"))).isEqualTo(response("/user"));
        assertThat(response("/user").get("$ref").asString()).endsWith("/User_user");
    }

    @Test
    void pathsStartInsideListsPagesAndEnvelopes() {
        assertThat(outline(response("/users/list"))).isEqualTo("[{name!:string,cards:[{holderName!:string}]}]");
        assertThat(outline(response("/users/page"))).contains("content!:[{name!:string}]", "totalPages!:integer");
        assertThat(outline(response("/users/reply")))
                .isEqualTo("{status:string,data:[{name:string,address:{city!:string}}]}");
        assertThat(outline(response("/users/hal")))
                .contains(":[{name!:string,_links:{*:")
                .doesNotContain("salary");
    }

    @Test
    void mapsElementsNamesAndOmissionsAreFollowed() {
        assertThat(outline(response("/wallet")))
                .isEqualTo("{cards:{*:{number!:string,holder_name!:string}},codes:[string]}");
        assertThat(outline(response("/address/fixed"))).isEqualTo("{city:string}");
    }

    @Test
    void aRecursiveTypeEndsAndWhatNobodyGetsIsNotInTheDocument() {
        JsonNode folder = resolved(response("/folder")).get("properties");
        JsonNode parent = resolved(folder.get("parent")).get("properties");

        assertThat(folder.propertyNames()).containsExactly("name", "parent", "children");
        assertThat(folder.at("/children/items")).isEqualTo(response("/folder"));
        assertThat(parent.propertyNames()).containsExactly("name", "parent");
        assertThat(text).doesNotContain("vault", "combination", "chip", "x-pare");
    }

    @Test
    void subtypesAreShapedAndTheDiscriminatorFindsTheirCopies() {
        JsonNode subtypes = response("/pet").get("oneOf");
        JsonNode parent = resolved(resolved(subtypes.get(0)).at("/allOf/0"));

        assertThat(outline(response("/pet"))).isEqualTo("{kind!:string}&{lives:integer}|{kind!:string}&{breed:string}");
        assertThat(parent.at("/discriminator/mapping").properties())
                .containsExactlyInAnyOrder(
                        Map.entry("cat", subtypes.at("/0/$ref")), Map.entry("dog", subtypes.at("/1/$ref")));
    }

    @Test
    void aTypeIdStaysUnlessItIsAPropertyThatARuleRemoves() {
        JsonNode customer =
                resolved(resolved(response("/customer").at("/oneOf/0")).at("/allOf/0"));
        JsonNode event = resolved(resolved(response("/event").at("/oneOf/0")).at("/allOf/0"));

        assertThat(customer.get("properties").propertyNames()).containsExactly("tier");
        assertThat(customer.at("/discriminator/mapping").propertyNames()).containsExactly("vip");
        assertThat(outline(event)).isEqualTo("{text:string}");
        assertThat(event.has("discriminator")).isFalse();
    }

    @Test
    void aPropertyThatOnlyTheDocumentRenamesIsFound() {
        assertThat(outline(response("/locker"))).isEqualTo("{label:string,owed:string}");
        assertThat(text).doesNotContain("secret_code", "EX-1");
    }

    @Test
    void aFunctionalEndpointThatDescribesItselfIsShaped() {
        assertThat(outline(response("/login"))).isEqualTo("{name:string}");
        assertThat(parameters("/login")).contains("fields", "without");
    }

    @Test
    void anOperationListsTheParametersThatItReads() {
        assertThat(parameters("/user")).containsExactly("fields", "without", "profile[\"brief\",\"no-nulls\"]");
        assertThat(parameters("/address")).containsExactly("fields", "without", "profile[\"no-nulls\"]");
        assertThat(operation("get", "/address").at("/parameters/0/schema/type").asString())
                .isEqualTo("integer");
        assertThat(parameters("/address/fixed")).isEmpty();
        assertThat(parameters("/text")).isEmpty();
    }

    @Test
    void theRefusalIsDocumentedBesideTheApplicationsOwn400() {
        String problem = "/responses/400/content/application~1problem+json/schema";

        assertThat(outline(operation("get", "/user").at(problem))).contains("parameter:string,position:integer");
        assertThat(operation("post", "/user").at(problem))
                .isEqualTo(operation("get", "/user").at(problem));
        assertThat(operation("post", "/user").at("/responses/400/description").asString())
                .isEqualTo("Taken");
        assertThat(operation("get", "/address/fixed").get("responses").propertyNames())
                .containsExactly("200");
    }

    @Test
    void everyReferenceLeadsSomewhereAndAGroupIsShapedToo() {
        assertThat(document.get("openapi").asString()).startsWith(version.endsWith("0") ? "3.0" : "3.1");
        assertThat(document.findValues("$ref"))
                .isNotEmpty()
                .allMatch(reference ->
                        document.at(reference.asString().substring(1)).isObject());
        assertThat(grouped.get("components")).isEqualTo(document.get("components"));
    }
}

package dev.pare.spring.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.ExportProfile;
import dev.pare.spring.TestApp;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What clients can ask for and what they are refused, on a real server. */
class ClientParametersTest {

    private static final JsonMapper JSON = new JsonMapper();

    private static TestApp app;

    record Address(String city) {}

    record User(
            int id,
            String name,
            Address address,
            @ExportHidden String password,
            @ExportHidden(unlessRoles = "HR") Address home,
            @ExportMasked Address billing,
            String notes) {}

    /** What a client with no role can tell of a {@link User}. */
    record Twin(int id, String name, Address address, String billing) {}

    static final User ANN =
            new User(1, "Ann", new Address("Oslo"), "pw", new Address("Bern"), new Address("Rome"), "n");

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Dog.class, name = "dog"),
        @JsonSubTypes.Type(value = Cat.class, name = "cat")
    })
    interface Pet {}

    record Dog(String breed) implements Pet {}

    record Cat(int lives) implements Pet {}

    static class Loose {
        @JsonAnyGetter
        public Map<String, Object> others() {
            return Map.of("x", 1);
        }
    }

    record Open(Map<String, Integer> map, JsonNode tree, Object any, Loose loose) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "kind")
    record Event(String kind) {}

    record Search(String fields) {}

    @RestController
    static class Api {
        final AtomicInteger created = new AtomicInteger();

        @GetMapping("/user")
        @ExportProfile(exclude = "notes")
        User user() {
            return ANN;
        }

        @GetMapping("/twin")
        Twin twin() {
            return new Twin(1, "Ann", ANN.address(), "**********");
        }

        @PostMapping("/twin")
        Twin create() {
            created.incrementAndGet();
            return twin();
        }

        @GetMapping("/conflict")
        ResponseEntity<Address> conflict() {
            return ResponseEntity.status(409).body(ANN.address());
        }

        @GetMapping("/pet")
        Pet pet() {
            return new Dog("pug");
        }

        @GetMapping("/event")
        @ExportProfile(exclude = "kind")
        Event event() {
            return new Event("note");
        }

        @GetMapping("/open")
        Open open() {
            return new Open(Map.of("x", 1), JSON.createObjectNode(), ANN.address(), new Loose());
        }

        @GetMapping("/fixed")
        @ExportProfile(clientSelection = false)
        Address fixed() {
            return ANN.address();
        }

        @GetMapping("/bound/parameter")
        Twin boundParameter(@RequestParam("fields") String own) {
            return new Twin(1, own, null, null);
        }

        @GetMapping("/bound/all")
        Map<String, String> boundAll(@RequestParam Map<String, String> all) {
            return all;
        }

        @GetMapping("/text")
        String text() {
            return "text";
        }

        @GetMapping("/bound/attribute")
        Twin boundAttribute(Search search) {
            return boundParameter(search.fields());
        }

        @GetMapping(path = "/bound/condition", params = "fields=a(")
        Twin boundCondition() {
            return boundParameter("a(");
        }
    }

    private static final String PROFILES = """
            pare.profiles:
              brief: {include: "id, name", selectable: true}
              anonymous: {exclude: name, selectable: true}
              internal.include: id
            """;

    @BeforeAll
    static void start() {
        app = TestApp.start(PROFILES + "server.max-http-request-header-size: 64KB", Api.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private static JsonNode refusal(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(400);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        return JSON.readTree(response.body());
    }

    private static String detail(String path) {
        return refusal(app.get(path)).get("detail").asString();
    }

    private static String unmatched(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.headers().firstValue("Pare-Unmatched").orElse("none");
    }

    @Test
    void theThreeParametersNarrowTogether() {
        assertThat(app.body("/twin?fields=id&fields=&fields=name,address&exclude=address.city"))
                .isEqualTo("{'id':1,'name':'Ann','address':{}}");
        assertThat(app.body("/twin?profile=BRIEF&fields=-id")).isEqualTo("{'name':'Ann'}");
        assertThat(app.body("/twin?profile=brief&profile=anonymous")).isEqualTo("{'id':1}");
        assertThat(app.body("/twin?fields=&exclude&profile=,")).isEqualTo(app.body("/twin"));
    }

    @Test
    void aRefusalGivesTheParameterThePositionTheCauseAndTheFix() {
        JsonNode problem = refusal(app.get("/twin?fields=id,address.ciyt"));

        assertThat(problem.get("parameter").asString()).isEqualTo("fields");
        assertThat(problem.get("position").asInt()).isEqualTo(12);
        assertThat(problem.get("detail").asString())
                .isEqualTo("In 'fields' at position 12: there is no field 'ciyt'. Did you mean 'city'?");
        assertThat(detail("/twin?exclude=address(city")).startsWith("In 'exclude' at position 8: ");
        assertThat(detail("/twin?exclude=-id")).startsWith("In 'exclude' at position 1: ");
    }

    @Test
    void aProfileThatIsNotSelectableAnswersLikeOneThatDoesNotExist() {
        assertThat(detail("/twin?profile=brief,internal"))
                .isEqualTo("In 'profile' at position 7: 'internal' is not a profile that you can select."
                        + " Use one of: brief, anonymous.")
                .isEqualTo(detail("/twin?profile=brief,nothing").replace("nothing", "internal"));
    }

    @Test
    void aRefusedPostHasDoneNothingAndFormsAreNotRead() {
        AtomicInteger created = app.context().getBean(Api.class).created;
        Function<String, HttpResponse<String>> post = query -> app.send(
                app.request("/twin" + query, "Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString("fields=a(&exclude=id")),
                HttpResponse.BodyHandlers.ofString());

        List.of("?fields=a(", "?fields=nope", "?profile=internal").forEach(query -> refusal(post.apply(query)));
        assertThat(created).hasValue(0);
        assertThat(post.apply("").body()).isEqualTo(app.get("/twin").body());
        assertThat(created).hasValue(1);
    }

    @Test
    void aHiddenFieldAnswersExactlyLikeOneThatDoesNotExist() {
        assertIndistinguishable(app, "fields", "exclude");
        assertThat(detail("/event?fields=kind")).contains("there is no field 'kind'");
    }

    private static void assertIndistinguishable(TestApp on, String... parameters) {
        List<String> selectors = List.of(
                "password",
                "passwor",
                "pass*",
                "**.password",
                "-password",
                "password.x",
                "home",
                "hom",
                "home.city",
                "home(city)",
                "notes",
                "note",
                "billing",
                "billing.city",
                "billing.*",
                "billing.0",
                "*.city",
                "**.city",
                "*",
                "*.*",
                "id,home",
                "h*.city");
        for (String parameter : parameters) {
            for (String selector : selectors) {
                String query = "?" + parameter + "=" + selector;
                // A caller who may see the field asks first, so that a shared cache entry would show.
                on.get("/user" + query, "X-User", "hanna:ROLE_HR");
                HttpResponse<String> hidden = on.get("/user" + query);
                HttpResponse<String> absent = on.get("/twin" + query);

                assertThat(hidden.statusCode()).as(query).isEqualTo(absent.statusCode());
                assertThat(hidden.body().replace("/user", "/twin")).as(query).isEqualTo(absent.body());
                assertThat(hidden.headers().allValues("Pare-Unmatched"))
                        .as(query)
                        .isEqualTo(absent.headers().allValues("Pare-Unmatched"));
            }
        }
    }

    @Test
    void aCallerWhoMaySeeAFieldCanAskForIt() {
        refusal(app.get("/user?fields=home"));

        assertThat(app.body("/user?fields=home", "X-User", "hanna:ROLE_HR")).isEqualTo("{'home':{'city':'Bern'}}");
        assertThat(app.get("/user?fields=home").headers().allValues("Vary")).contains("Authorization, Cookie");
    }

    @Test
    void knownSubtypesCountAndOpenPlacesAcceptEveryName() {
        assertThat(app.body("/pet?fields=lives,kind")).isEqualTo("{'kind':'dog'}");
        assertThat(detail("/pet?fields=bread")).endsWith("Did you mean 'breed'?");
        assertThat(app.body("/open?fields=(map,tree,any,loose).zz"))
                .isEqualTo("{'map':{},'tree':{},'any':{},'loose':{}}");
    }

    @Test
    void anExcludeThatMatchesNothingIsListedAndNotRefused() {
        assertThat(unmatched(app.get("/twin?exclude=id,nope,address.zip&fields=-gone")))
                .isEqualTo("gone,nope,address.zip");
        assertThat(unmatched(app.get("/twin?exclude=id"))).isEqualTo("none");
    }

    @Test
    void theHeaderIsCapped() {
        String many = IntStream.range(0, 500).mapToObj(i -> "name" + i).collect(Collectors.joining(","));

        assertThat(unmatched(app.get("/twin?exclude=" + many)))
                .hasSizeLessThanOrEqualTo(1024)
                .startsWith("name0,name1,")
                .endsWith(",...");
        assertThat(unmatched(app.get("/twin?exclude=" + encoded("\uD83D\uDE00".repeat(900)))))
                .hasSizeLessThanOrEqualTo(1024);
    }

    @Test
    void aClientsTextStaysText() {
        String text = "'a\r\nX-Other: <b>\"é,${user.home}'";
        HttpResponse<String> listed = app.get("/twin?exclude=" + encoded(text));

        assertThat(unmatched(listed)).matches("[\\w%.~-]+").contains("%0D%0A", "%C3%A9");
        assertThat(listed.headers().map()).doesNotContainKey("X-Other");
        assertThat(refusal(app.get("/twin?fields=" + encoded(text), "Accept", "text/html"))
                        .get("detail")
                        .asString())
                .contains(text);
    }

    @Test
    void selectorsAreRefusedJustPastEachLimit() {
        String longest = "id" + ",".repeat(8190);
        String deepest = "x" + ".x".repeat(31);
        String widest = "(a,b)" + ".(a,b)".repeat(9);

        for (String selector : List.of(longest, deepest, widest)) {
            assertThat(app.get("/twin?exclude=" + selector).statusCode()).isEqualTo(200);
        }
        assertThat(detail("/twin?exclude=" + longest + ",")).contains("8192");
        assertThat(detail("/twin?exclude=" + longest + "&exclude=id")).contains("8192");
        assertThat(detail("/twin?profile=" + longest + ",")).contains("8192");
        assertThat(detail("/twin?exclude=" + deepest + ".x")).contains("32");
        assertThat(detail("/twin?exclude=" + widest + ",c")).contains("1024");
        assertThat(detail("/twin?fields=(a,b,c,d)" + ".(a,b,c,d)".repeat(30))).contains("1024");
    }

    @Test
    void onlyASuccessIsNarrowed() {
        assertThat(app.get("/conflict?exclude=city").body()).contains("Oslo");
    }

    @Test
    void aHandlerCanSwitchTheParametersOff() {
        assertThat(app.body("/fixed?fields=a(&exclude=city&profile=nope")).isEqualTo("{'city':'Oslo'}");
    }

    @Test
    void aHandlerKeepsTheParameterThatItBinds() {
        for (String how : List.of("parameter", "attribute", "condition")) {
            assertThat(app.body("/bound/" + how + "?fields=a(&exclude=id,address,billing"))
                    .isEqualTo("{'name':'a('}");
        }
    }

    @Test
    void aHandlerThatTakesAllParametersOrHasNoFieldsIsLeftAlone() {
        assertThat(app.body("/bound/all?fields=a&exclude=a(&profile=x"))
                .isEqualTo("{'fields':'a','exclude':'a(','profile':'x'}");
        assertThat(app.body("/text?fields=a(&profile=x")).isEqualTo("text");
    }

    @Test
    void actuatorAndTheErrorPageIgnoreTheParameters() {
        assertThat(app.body("/actuator/health?fields=a(")).contains("'status'");
        assertThat(app.get("/error?exclude=status").body()).contains("\"status\"");
        assertThat(app.get("/nowhere?fields=a(").statusCode()).isEqualTo(404);
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class Configured {

        private TestApp other;

        @BeforeAll
        void start() {
            other = TestApp.start("""
                    pare:
                      parameters: {fields: select, exclude: $omit}
                      unknown-fields: ignore
                      limits: {length: 20, depth: 2, paths: 3}
                    """, Api.class);
        }

        @AfterAll
        void stop() {
            other.close();
        }

        @Test
        void renamedParametersReplaceTheUsualOnes() {
            assertThat(other.body("/twin?select=id,name&%24omit=id&fields=a(&exclude=name"))
                    .isEqualTo("{'name':'Ann'}");
            assertThat(refusal(other.get("/twin?select=a(")).get("parameter").asString())
                    .isEqualTo("select");
        }

        @Test
        void profileIsNotReadUnlessOneIsSelectable() {
            assertThat(other.body("/twin?profile=brief")).isEqualTo(other.body("/twin"));
        }

        @Test
        void anIgnoredNameIsListedAndSelectsNothing() {
            HttpResponse<String> response = other.get("/twin?select=nope");

            assertThat(unmatched(response)).isEqualTo("nope");
            assertThat(response.body()).isEqualTo("{}");
        }

        @Test
        void aHiddenFieldStillAnswersLikeOneThatDoesNotExist() {
            assertIndistinguishable(other, "select");
        }

        @Test
        void limitsCanBeLowered() {
            List.of("a".repeat(21), "a.b.c", "a,b,c,d").forEach(text -> refusal(other.get("/twin?select=" + text)));
        }
    }
}

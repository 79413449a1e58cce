package dev.pare.spring.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pare.Caller;
import dev.pare.ExportFields;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.ExportProfile;
import dev.pare.Exporter;
import dev.pare.Masker;
import dev.pare.Profile;
import dev.pare.spring.TestApp;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Rules on models, masks, omissions, names and the exporter bean, on a real server. */
class ModelRulesTest {

    private static TestApp app;

    record Member(
            String login,
            @ExportHidden String password,

            @ExportHidden(unless = "principal != null and principal.name == login")
            String email,

            @ExportMasked(unlessRoles = "ADMIN", unlessAuthorities = "SCOPE_phone")
            String phone) {}

    static final List<Member> MEMBERS =
            List.of(new Member("ann", "pw", "a@x", "1"), new Member("bob", "pw", "b@x", null));

    record Project(@ExportFields(include = "login") List<Member> assigned) {}

    record Note(String author, String text) {}

    record Card(String number, List<String> codes) {}

    record Careless(
            String name,
            @ExportMasked(unless = "principal.name == name") String pin) {}

    record Team(
            String name,
            @ExportHidden(unless = "@teams.isOpen(#root)") int budget) {}

    static class Teams {
        public boolean isOpen(Team team) {
            return team.name().equals("open");
        }
    }

    record Form(
            @JsonProperty("ID") int formId,
            String firstName,
            String lastName,
            List<String> tags,
            Map<String, String> extraData) {}

    static final Form FORM = new Form(0, "Ann", null, List.of(), Map.of("someKey", "v"));

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        Profile ownNotes() {
            return Profile.named("own-notes")
                    .type(
                            Note.class,
                            rule -> rule.exclude("text")
                                    .when((note, caller) -> caller.principal() == null
                                            || !caller.principal().getName().equals(note.author())))
                    .build();
        }

        /** It takes the exporter to show that the two can depend on each other. */
        @Bean
        Masker lastFour(Exporter exporter) {
            return text -> "*" + text.substring(text.length() - 4);
        }

        @Bean
        Teams teams() {
            return new Teams();
        }
    }

    @RestController
    static class Api {
        @GetMapping("/members")
        List<Member> members() {
            return MEMBERS;
        }

        @PostMapping("/members")
        Map<String, Object> join(@RequestBody Member member) {
            return Map.of("read", member.password() + member.email() + member.phone());
        }

        @GetMapping("/project")
        Project project() {
            return new Project(MEMBERS);
        }

        @GetMapping("/notes")
        List<Note> notes() {
            return List.of(new Note("ann", "mine"), new Note("bob", "his"));
        }

        @GetMapping("/undeclared")
        Object undeclared() {
            return MEMBERS.get(0);
        }

        @GetMapping("/card")
        @ExportProfile("cards")
        Card card() {
            return new Card("41114242", List.of("123456"));
        }

        @GetMapping("/careless")
        Careless careless() {
            return new Careless("ann", "4711");
        }

        @GetMapping("/team")
        Team team(@RequestParam String name) {
            return new Team(name, 9);
        }

        @GetMapping("/form")
        Form form() {
            return FORM;
        }

        @GetMapping("/form/snake")
        @ExportProfile(value = "snake", exclude = "lastName")
        Form snake() {
            return FORM;
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("""
                pare:
                  always: own-notes
                  profiles:
                    cards: {mask: "number, codes", masker: lastFour}
                    snake.names: snake-case
                    java: {names: java, selectable: true}
                    no-nulls: {omit: nulls, selectable: true}
                    lean: {omit: [empty, defaults], selectable: true}
                    customer.types.dev.pare.spring.rules.ModelRulesTest.Team.exclude: name
                  callers:
                    - {role: CUSTOMER, profile: customer}
                    - {}
                """, Beans.class, Api.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void unlessLetsOnlyMyOwnRowHaveItsEmail() {
        assertThat(app.body("/members?exclude=phone", "X-User", "bob:ROLE_USER"))
                .isEqualTo("[{'login':'ann'},{'login':'bob','email':'b@x'}]");
        assertThat(app.body("/members?fields=email")).isEqualTo("[{},{}]");
    }

    @Test
    void aRoleOrAnAuthorityLiftsAMask() {
        assertThat(app.body("/members?fields=phone")).isEqualTo("[{'phone':'**********'},{'phone':null}]");
        for (String user : List.of("root:ROLE_ADMIN", "app:SCOPE_phone")) {
            assertThat(app.body("/members?fields=phone", "X-User", user)).isEqualTo("[{'phone':'1'},{'phone':null}]");
        }
    }

    @Test
    void unlessCanCallBeans() {
        assertThat(app.body("/team?name=open")).isEqualTo("{'name':'open','budget':9}");
        assertThat(app.body("/team?name=shut")).isEqualTo("{'name':'shut'}");
    }

    @Test
    void anUnlessThatThrowsFailsTheResponse() {
        HttpResponse<String> response = app.get("/careless");

        assertThat(response.statusCode()).isEqualTo(500);
        assertThat(response.body()).doesNotContain("4711");
        assertThatThrownBy(app.context().getBean(Exporter.class).of(new Careless("ann", "4711"))::toJson)
                .hasMessageEndingWith("Mend it, minding that the principal can be null.");
    }

    @Test
    void aPredicateDecidesForEachObject() {
        assertThat(app.body("/notes", "X-User", "ann:ROLE_USER"))
                .isEqualTo("[{'author':'ann','text':'mine'},{'author':'bob'}]");
    }

    @Test
    void aPropertyNarrowsItsValueForThatPlaceAlone() {
        assertThat(app.body("/project", "X-User", "ann:ROLE_ADMIN"))
                .isEqualTo("{'assigned':[{'login':'ann'},{'login':'bob'}]}");
    }

    @Test
    void annotationsHoldWhereTheTypeIsNotDeclared() {
        assertThat(app.body("/undeclared")).isEqualTo("{'login':'ann','phone':'**********'}");
    }

    @Test
    void requestBodiesAndTheApplicationsMapperAreUntouched() {
        String json = "{\"login\":\"cy\",\"password\":\"p\",\"email\":\"e\",\"phone\":\"t\"}";
        HttpRequest.Builder post = app.request("/members", "Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));

        assertThat(app.send(post, HttpResponse.BodyHandlers.ofString()).body()).isEqualTo("{\"read\":\"pet\"}");
        assertThat(app.context().getBean(JsonMapper.class).writeValueAsString(new Member("cy", "p", "e", "t")))
                .isEqualTo(json);
    }

    @Test
    void aMaskerBeanGetsScalarsAlone() {
        assertThat(app.body("/card")).isEqualTo("{'number':'*4242','codes':'**********'}");
        assertThat(app.body("/card?exclude=number")).isEqualTo("{'codes':'**********'}");
    }

    @Test
    void profilesOmitMembersForTheirValues() {
        assertThat(app.body("/form?profile=no-nulls"))
                .isEqualTo("{'ID':0,'firstName':'Ann','tags':[],'extraData':{'someKey':'v'}}");
        assertThat(app.body("/form?profile=lean")).isEqualTo("{'firstName':'Ann','extraData':{'someKey':'v'}}");
    }

    @Test
    void theServerUsesTheMappersNamesAndTheClientThoseThatItSees() {
        assertThat(app.body("/form/snake"))
                .isEqualTo("{'id':0,'first_name':'Ann','tags':[],'extra_data':{'someKey':'v'}}");
        assertThat(app.body("/form/snake?fields=first_name,extra_data.someKey"))
                .isEqualTo("{'first_name':'Ann','extra_data':{'someKey':'v'}}");
        assertThat(app.get("/form/snake?fields=firstName").body()).contains("Did you mean 'first_name'?");
    }

    @Test
    void theInnermostLayerThatSetsNamesWins() {
        assertThat(app.body("/form/snake?profile=java&fields=formId,firstName"))
                .isEqualTo("{'formId':0,'firstName':'Ann'}");
    }

    @Test
    void theExporterBeanHasTheProfilesAndSpelButNoCaller() {
        Exporter exporter = app.context().getBean(Exporter.class);
        Exporter.Export<Member> ann = exporter.of(MEMBERS.get(0));

        assertThat(ann.toMap()).isEqualTo(Map.of("login", "ann", "phone", "**********"));
        assertThat(ann.caller(Caller.of(() -> "ann", "ADMIN")).toMap())
                .isEqualTo(Map.of("login", "ann", "email", "a@x", "phone", "1"));
        assertThat(exporter.of(new Note("ann", "mine")).toMap()).containsOnlyKeys("author");
        assertThat(exporter.of(new Card("41114242", null)).profile("cards").copy())
                .isEqualTo(new Card("*4242", null));
        assertThat(exporter.of(new Team("shut", 1))
                        .caller(Caller.of(null, "CUSTOMER"))
                        .toMap())
                .containsOnlyKeys("name");
        assertThat(exporter.paths(Card.class, "cards")).containsEntry("number", Exporter.Visibility.MASKED);
    }
}

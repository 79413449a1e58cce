package dev.pare.spring.rules;

import static dev.pare.ExportProfile.Layer.CALLER;
import static dev.pare.ExportProfile.Layer.CONTROLLER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.ExportEnvelope;
import dev.pare.ExportHidden;
import dev.pare.ExportProfile;
import dev.pare.Profile;
import dev.pare.spring.TestApp;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.AliasFor;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Which rules apply to a response, on a real server. Each field of {@link Row} is taken away by one rule. */
class LayersTest {

    private static final String[] ADMIN = {"X-User", "root:ROLE_ADMIN"};

    private static TestApp app;

    record Row(int a, int b, int c, int d, int costs, int audit, int secret) {}

    static final Row ROW = new Row(1, 2, 3, 4, 5, 6, 7);

    record Owned(String owner, int a, int b) {}

    record Tied(
            int a,
            @ExportHidden(profiles = "staff") int b,
            @ExportHidden(profiles = "no-a") int c) {}

    @Retention(RetentionPolicy.RUNTIME)
    @ExportProfile(exclude = "a")
    @interface WithoutA {}

    @Retention(RetentionPolicy.RUNTIME)
    @ExportProfile(roles = "ADMIN")
    @ExportProfile(exclude = "b")
    @interface BForAdmins {}

    @Retention(RetentionPolicy.RUNTIME)
    @ExportProfile
    @interface Only {
        @AliasFor(annotation = ExportProfile.class, attribute = "include")
        String[] value();
    }

    static class Policy {
        final AtomicInteger asked = new AtomicInteger();

        public boolean allows(String name) {
            asked.incrementAndGet();
            return name.equals("ann");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        Profile fromCode() {
            return Profile.named("From_Code").extending("no-a").exclude("b").build();
        }

        @Bean
        Policy policy() {
            return new Policy();
        }
    }

    @RestController
    static class Plain {
        @GetMapping("/plain")
        Row plain() {
            return ROW;
        }

        @GetMapping("/bean")
        @ExportProfile("from-code")
        Row bean() {
            return ROW;
        }

        @GetMapping("/several")
        @ExportProfile({"abc", "BCD"})
        Row several() {
            return ROW;
        }

        @GetMapping("/extended")
        @ExportProfile("narrower")
        Row extended() {
            return ROW;
        }

        @GetMapping("/in-place")
        @ExportProfile(
                value = "abc",
                include = {"b", "c,d"},
                mask = "c")
        Row inPlace() {
            return ROW;
        }

        @GetMapping("/widest")
        @ExportProfile(
                include = "a,costs,audit,secret",
                overrides = {CALLER, CONTROLLER})
        Row widest() {
            return ROW;
        }

        @GetMapping("/conditions")
        @ExportProfile(
                include = "a",
                roles = {"SALES", "ROLE_HR"},
                authorities = {"SCOPE_x", "SCOPE_y"},
                when = "principal.name != 'eve'")
        @ExportProfile(include = "b", authorities = "SCOPE_x")
        @ExportProfile(include = "c")
        Row conditions() {
            return ROW;
        }

        @GetMapping("/meta")
        @WithoutA
        @BForAdmins
        @Only("a,b,c,d")
        @ExportProfile(exclude = "d")
        Row meta() {
            return ROW;
        }

        @GetMapping("/tied")
        Tied tied() {
            return new Tied(1, 2, 3);
        }

        @GetMapping("/tied/overridden")
        @ExportProfile(value = "from-code-tied", overrides = CALLER)
        Tied tiedOverridden() {
            return tied();
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ExportProfile(include = "a", when = "@policy.allows(returnObject.owner)")
    @ExportProfile(include = "b")
    @interface ByOwner {}

    @RestController
    @RequestMapping("/when")
    static class When {
        @GetMapping("/plain/{owner}")
        @ByOwner
        Owned plain(@PathVariable String owner) {
            return owner.equals("nobody") ? null : new Owned(owner, 1, 2);
        }

        @GetMapping("/wrapped/{owner}")
        @ByOwner
        CompletableFuture<ResponseEntity<Optional<Owned>>> wrapped(@PathVariable String owner) {
            return CompletableFuture.supplyAsync(() -> ResponseEntity.ok(Optional.ofNullable(plain(owner))));
        }

        record Reply<T>(String status, @ExportEnvelope T data) {}

        @GetMapping("/envelope/{owner}")
        @ByOwner
        Reply<Owned> envelope(@PathVariable String owner) {
            return new Reply<>("ok", plain(owner));
        }

        @GetMapping("/map/{owner}")
        @ByOwner
        Map<String, Object> map(@PathVariable String owner) {
            return Map.of("owner", owner, "a", 1, "b", 2);
        }

        @GetMapping("/undeclared-many")
        @ByOwner
        Object many() {
            return List.of(plain("ann"), plain("bob"));
        }

        @GetMapping("/throws")
        @ExportProfile(when = "principal.name == returnObject.owner")
        @ExportProfile(include = "b")
        Owned throwing() {
            return plain("ann");
        }

        @GetMapping("/between/{owner}")
        @ExportProfile(include = "a", when = "returnObject.owner == 'ann'")
        @ExportProfile(include = "owner", roles = "ADMIN")
        @ExportProfile(include = "b")
        Owned between(@PathVariable String owner) {
            return plain(owner);
        }
    }

    @ExportProfile(exclude = "a")
    interface Api {
        @GetMapping("/inherited")
        @ExportProfile(exclude = "b")
        Row inherited();
    }

    @ExportProfile(exclude = "audit")
    abstract static class Base<T> {
        @GetMapping("/generic")
        @ExportProfile(exclude = "c")
        T generic() {
            return make();
        }

        abstract T make();
    }

    @RestController
    @ExportProfile(exclude = "d", defaultFields = "b,costs")
    static class Derived extends Base<Row> implements Api {
        @Override
        @ExportProfile(exclude = "costs", defaultFields = "*")
        public Row inherited() {
            return ROW;
        }

        @Override
        Row make() {
            return ROW;
        }

        @GetMapping("/own-defaults")
        @ExportProfile(defaultFields = "c,costs")
        Row ownDefaults() {
            return ROW;
        }

        @GetMapping("/dropped")
        @ExportProfile(roles = "ADMIN", overrides = CONTROLLER)
        @ExportProfile(defaultFields = "a,b,c")
        Row dropped() {
            return ROW;
        }
    }

    @RestController
    @ExportProfile(overrides = CALLER, include = "a,costs")
    static class Trusting {
        @GetMapping("/trusting")
        Row trusting() {
            return ROW;
        }

        @GetMapping("/trusting/not")
        @ExportProfile(overrides = CONTROLLER)
        Row notTrusting() {
            return ROW;
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("""
                pare:
                  profiles:
                    no-a.exclude: a
                    abc.include: a, b, c
                    bcd.include: [b, c, d]
                    narrower: {extends: abc, include: "c, d"}
                    from-code-tied.extends: no-a
                    no-secrets.exclude: "**.secret"
                    staff.exclude: audit
                    customer: {extends: staff, exclude: costs}
                  always: no-secrets
                  callers:
                    - role: ADMIN
                    - role: [CLERK, SUPPORT]
                      profile: staff
                    - authority: SCOPE_costs
                      profile: [staff, no-a]
                    - profile: customer
                """, Beans.class, Plain.class, When.class, Derived.class, Trusting.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    /** The keys of a flat object. */
    private static String keys(String path, String... headers) {
        return app.body(path, headers).replaceAll(":[^,]*|[{'}]", "");
    }

    private static String keysAs(String user, String path) {
        return keys(path, "X-User", user);
    }

    @Test
    void theFirstCallerEntryThatMatchesIsUsed() {
        assertThat(keys("/plain", ADMIN)).isEqualTo("a,b,c,d,costs,audit");
        assertThat(keysAs("sam:ROLE_SUPPORT,SCOPE_costs", "/plain")).isEqualTo("a,b,c,d,costs");
        assertThat(keysAs("app:SCOPE_costs", "/plain")).isEqualTo("b,c,d,costs");
        assertThat(keysAs("bob:ROLE_USER", "/plain")).isEqualTo("a,b,c,d");
        assertThat(keys("/plain")).isEqualTo("a,b,c,d");
        assertThat(app.get("/plain").headers().allValues("Vary")).contains("Authorization, Cookie");
    }

    @Test
    void aProfileBeanCanExtendOneFromConfiguration() {
        assertThat(keys("/bean")).isEqualTo("c,d");
    }

    @Test
    void includesIntersect() {
        assertThat(keys("/several")).isEqualTo("b,c");
        assertThat(keys("/extended")).isEqualTo("c");
        assertThat(app.body("/in-place")).isEqualTo("{'b':2,'c':'**********'}");
    }

    @Test
    void nothingOverridesTheAlwaysProfiles() {
        assertThat(keys("/widest")).isEqualTo("a,costs,audit");
    }

    @Test
    void anyValueOfAnAttributeIsEnoughAndEveryAttributeMustHold() {
        assertThat(keysAs("ann:ROLE_SALES,SCOPE_x", "/conditions")).isEqualTo("a");
        assertThat(keysAs("ann:ROLE_HR,SCOPE_y", "/conditions")).isEqualTo("a");
        assertThat(keysAs("eve:ROLE_HR,SCOPE_x", "/conditions")).isEqualTo("b");
        assertThat(keysAs("ann:SCOPE_x", "/conditions")).isEqualTo("b");
        assertThat(keysAs("ann:ROLE_HR", "/conditions")).isEqualTo("c");
        assertThat(keys("/conditions")).isEqualTo("c");
    }

    @Test
    void metaAnnotationsAllApplyAndKeepTheirOwnAlternatives() {
        assertThat(keys("/meta")).isEqualTo("c");
        assertThat(keys("/meta", ADMIN)).isEqualTo("b,c");
    }

    @Test
    void interfacesAndSuperclassesAllApply() {
        assertThat(keys("/inherited", ADMIN)).isEqualTo("c");
        assertThat(keys("/generic?fields=*", ADMIN)).isEqualTo("b,costs");
    }

    @Test
    void overridingTheControllerDropsAllItsSources() {
        assertThat(keys("/dropped", ADMIN)).isEqualTo("a,b,c,d,costs,audit");
        assertThat(keys("/dropped")).isEqualTo("b,c");
    }

    @Test
    void aControllersOverrideGoesWithItsLayer() {
        assertThat(keys("/trusting")).isEqualTo("a,costs");
        assertThat(keys("/trusting/not")).isEqualTo("a,b,c,d");
    }

    @Test
    void whatIsTiedToAProfileComesAndGoesWithIt() {
        assertThat(keys("/tied", ADMIN)).isEqualTo("a,b,c");
        assertThat(keys("/tied")).isEqualTo("a,c");
        assertThat(keys("/tied/overridden")).isEqualTo("b");
    }

    @Test
    void defaultFieldsStandInUntilTheClientNamesSome() {
        assertThat(keys("/generic", ADMIN)).isEqualTo("b,costs");
        assertThat(keys("/own-defaults", ADMIN)).isEqualTo("c,costs");
        assertThat(keys("/own-defaults?fields=", ADMIN)).isEqualTo("c,costs");
        assertThat(keys("/own-defaults?fields=-c", ADMIN)).isEqualTo("costs");
        assertThat(keys("/own-defaults?exclude=c", ADMIN)).isEqualTo("costs");
        assertThat(keys("/own-defaults?fields=b", ADMIN)).isEqualTo("b");
        assertThat(keys("/own-defaults?fields=*", ADMIN)).isEqualTo("b,c,costs");
    }

    @Test
    void returnObjectIsTheOneResourceOutOfItsWrappers() {
        assertThat(keys("/when/plain/ann")).isEqualTo("a");
        assertThat(keys("/when/plain/bob")).isEqualTo("b");
        assertThat(keys("/when/map/ann")).isEqualTo("a");
        assertThat(keys("/when/map/bob")).isEqualTo("b");
        assertThat(keys("/when/wrapped/ann")).isEqualTo("a");
        assertThat(keys("/when/wrapped/bob")).isEqualTo("b");
        assertThat(app.body("/when/envelope/ann")).isEqualTo("{'status':'ok','data':{'a':1}}");
    }

    @Test
    void nothingIsEvaluatedWithoutAResource() {
        AtomicInteger asked = app.context().getBean(Policy.class).asked;
        int before = asked.get();

        assertThat(app.body("/when/plain/nobody")).isEmpty();
        assertThat(app.body("/when/wrapped/nobody")).isIn("", "null");
        assertThat(app.body("/when/envelope/nobody")).isEqualTo("{'status':'ok','data':null}");
        assertThat(asked).hasValue(before);
    }

    @Test
    void whereManyTurnUpUndeclaredEveryOpenAlternativeApplies() {
        assertThat(app.body("/when/undeclared-many")).isEqualTo("[{},{}]");
    }

    @Test
    void anAlternativeThatWaitsForTheObjectStillComesFirst() {
        assertThat(keys("/when/between/ann", ADMIN)).isEqualTo("a");
        assertThat(keys("/when/between/bob", ADMIN)).isEqualTo("owner");
        assertThat(keys("/when/between/bob")).isEqualTo("b");
    }

    @Test
    void namesAreCheckedAgainstEveryAlternativeThatIsStillPossible() {
        assertThat(app.body("/when/between/bob?fields=a")).isEqualTo("{}");
        assertThat(app.get("/when/between/bob?fields=owner").statusCode()).isEqualTo(400);
        assertThat(app.body("/when/between/bob?fields=owner", ADMIN)).isEqualTo("{'owner':'bob'}");
    }

    @Test
    void aConditionThatThrowsFailsTheResponse() {
        HttpResponse<String> response = app.get("/when/throws");

        assertThat(response.statusCode()).isEqualTo(500);
        assertThat(response.body()).doesNotContain("ann");
    }

    @Test
    void callersThatRaceEachGetTheirOwnShape() {
        Map<String, String> expected =
                Map.of("a:ROLE_ADMIN", "b,c,d,costs,audit", "b:ROLE_CLERK", "b,c,d,costs", "c:ROLE_USER", "b,c,d");
        List<String> users = List.copyOf(expected.keySet());

        IntStream.range(0, 90)
                .mapToObj(i -> users.get(i % 3))
                .map(user -> CompletableFuture.runAsync(
                        () -> assertThat(keysAs(user, "/plain?exclude=a")).isEqualTo(expected.get(user)),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}

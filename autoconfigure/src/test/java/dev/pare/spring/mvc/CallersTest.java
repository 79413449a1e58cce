package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.ORDER;
import static dev.pare.spring.mvc.Models.SHAPED;
import static dev.pare.spring.mvc.Models.WHOLE;
import static dev.pare.spring.mvc.Models.assertFailed;
import static dev.pare.spring.mvc.Models.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.Caller;
import dev.pare.ExportHidden;
import dev.pare.ExportProfile;
import dev.pare.spring.CallerResolver;
import dev.pare.spring.TestApp;
import dev.pare.spring.mvc.Models.Note;
import dev.pare.spring.mvc.Models.Order;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.http.HttpResponse;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Who the caller is, by Spring Security, by the container and by the application's own bean. */
class CallersTest {

    private static final String RULES = """
            pare:
              profiles:
                support.exclude: user.password
                scoped.include: user.name
                visitor.include: id
              callers:
                - role: ADMIN
                - role: ROLE_SUPPORT
                  profile: support
                - authority: SCOPE_names
                  profile: scoped
                - profile: visitor
            """;
    private static final String VARY = "Authorization, Cookie";

    record Salary(
            String name,
            @ExportHidden(unlessRoles = "ADMIN") int amount) {}

    @RestController
    static class Orders {
        @GetMapping("/order")
        Order order() {
            return ORDER;
        }

        @GetMapping("/later")
        Callable<Order> later() {
            return () -> ORDER;
        }

        @GetMapping("/text")
        String text() {
            return "text";
        }

        @GetMapping("/own-vary")
        ResponseEntity<Order> ownVary() {
            return ResponseEntity.ok().varyBy("X-Tenant").eTag("\"1\"").body(ORDER);
        }

        @GetMapping("/mine")
        @ExportProfile(
                when = "principal != null and returnObject.user.name == principal.name",
                overrides = ExportProfile.Layer.CALLER)
        @ExportProfile(include = "id")
        Order mine() {
            return ORDER;
        }
    }

    @RestController
    static class Salaries {
        @GetMapping("/salary")
        Salary salary() {
            return new Salary("Ann", 5);
        }

        @GetMapping("/undeclared")
        Object undeclared() {
            return salary();
        }

        @GetMapping("/note")
        Note note() {
            return new Note("hi");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Hierarchy {
        @Bean
        static RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_OWNER > ROLE_ADMIN");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Prefix {
        @Bean
        static GrantedAuthorityDefaults defaults() {
            return new GrantedAuthorityDefaults("GROUP_");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnResolver {
        @Bean
        CallerResolver callers() {
            return request -> {
                String role = request.getHeader("X-Role");
                if ("unknown".equals(role)) {
                    throw new IllegalStateException("The directory is down");
                }
                return role == null ? Caller.of(null) : Caller.of(null, role);
            };
        }
    }

    private static String as(TestApp app, String user, String path) {
        return app.body(path, "X-User", user);
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class WithSpringSecurity {
        TestApp app;

        @BeforeAll
        void start() {
            app = TestApp.start(RULES, Orders.class, Hierarchy.class);
        }

        @AfterAll
        void stop() {
            app.close();
        }

        @ParameterizedTest
        @ValueSource(strings = {"/order", "/later"})
        void theFirstEntryThatMatchesIsUsed(String path) {
            assertThat(as(app, "a:ROLE_SUPPORT,ROLE_ADMIN", path)).isEqualTo(WHOLE);
            assertThat(as(app, "a:ROLE_OWNER", path)).isEqualTo(WHOLE);
            assertThat(as(app, "a:ROLE_SUPPORT", path)).isEqualTo(SHAPED);
            assertThat(as(app, "a:SCOPE_names", path)).isEqualTo("{'user':{'name':'Ann'}}");
            assertThat(as(app, "a:ADMIN,ROLE_SCOPE_names", path)).isEqualTo("{'id':7}");
            assertThat(app.body(path)).isEqualTo("{'id':7}");
        }

        @Test
        void aConditionSeesThePrincipalAndNoneForAnAnonymousCaller() {
            assertThat(as(app, "Ann:ROLE_USER", "/mine")).isEqualTo(WHOLE);
            assertThat(as(app, "Bob:ROLE_ADMIN", "/mine")).isEqualTo("{'id':7}");
            assertThat(app.body("/mine")).isEqualTo("{'id':7}");
        }

        @Test
        void whatDependsOnTheCallerSaysSoOnce() {
            assertThat(app.get("/order").headers().allValues("Vary")).containsExactly(VARY);
            assertThat(app.get("/later").headers().allValues("Vary")).containsExactly(VARY);
            assertThat(app.get("/order?fields=user").headers().allValues("Vary"))
                    .containsExactly(VARY);
            assertThat(app.get("/own-vary").headers().allValues("Vary")).containsExactlyInAnyOrder(VARY, "X-Tenant");
            HttpResponse<String> unchanged = app.get("/own-vary", "If-None-Match", "\"1\"");
            assertThat(unchanged.statusCode()).isEqualTo(304);
            assertThat(unchanged.headers().allValues("Vary")).contains(VARY);
            assertThat(app.get("/text").headers().allValues("Vary")).isEmpty();
        }

        @Test
        void theErrorPageIsWholeForACallerWithIncludes() {
            assertThat(text(app.get("/missing"))).contains("'status':404");
        }

        @Test
        void manyThreadsWithMixedRolesEachGetTheirOwnShape() throws Exception {
            List<List<String>> cases = List.of(
                    List.of("a:ROLE_ADMIN", "", WHOLE),
                    List.of("a:ROLE_ADMIN", "?fields=user.password", "{'user':{'password':'hunter2'}}"),
                    List.of("a:ROLE_SUPPORT", "", SHAPED),
                    List.of("a:ROLE_SUPPORT", "?fields=user", "{'user':{'name':'Ann'}}"),
                    List.of("a:ROLE_USER", "?fields=*", "{'id':7}"),
                    List.of("a:SCOPE_names", "?exclude=user.name", "{'user':{}}"));
            Random random = new Random(1);
            List<Callable<Object>> requests = new ArrayList<>();
            for (int i = 0; i < 400; i++) {
                List<String> one = cases.get(random.nextInt(cases.size()));
                String path = (random.nextBoolean() ? "/order" : "/later") + one.get(1);
                requests.add(() -> assertThat(as(app, one.get(0), path)).isEqualTo(one.get(2)));
            }
            ExecutorService threads = Executors.newFixedThreadPool(16);
            try {
                for (Future<Object> answered : threads.invokeAll(requests)) {
                    answered.get();
                }
            } finally {
                threads.shutdownNow();
            }
        }
    }

    @Test
    void aCustomPrefixIsHonouredAndModelRulesVary() {
        try (TestApp app = TestApp.start("pare.enabled: true", Salaries.class, Prefix.class)) {
            assertThat(as(app, "a:GROUP_ADMIN", "/salary")).isEqualTo("{'name':'Ann','amount':5}");
            assertThat(as(app, "a:ROLE_ADMIN", "/salary")).isEqualTo("{'name':'Ann'}");
            assertThat(app.get("/salary").headers().allValues("Vary")).containsExactly(VARY);
            assertThat(app.get("/undeclared").headers().allValues("Vary")).containsExactly(VARY);
            assertThat(app.get("/note").headers().allValues("Vary")).isEmpty();
        }
    }

    @Test
    void theApplicationsOwnResolverReplacesTheLookUp() {
        try (TestApp app =
                TestApp.start(RULES + "logging.level.org.apache.catalina: 'off'", Orders.class, OwnResolver.class)) {
            assertThat(app.body("/order", "X-Role", "SUPPORT")).isEqualTo(SHAPED);
            assertThat(as(app, "a:ROLE_ADMIN", "/order")).isEqualTo("{'id':7}");
            assertFailed(app.get("/order", "X-Role", "unknown"));
        }
    }

    /** A login of the container's kind, which Spring Security knows nothing of. */
    @Configuration(proxyBeanMethods = false)
    static class ContainerLogin {
        @Bean
        WebSecurityCustomizer unsecured() {
            return web -> web.ignoring().requestMatchers("/order", "/later", "/mine");
        }

        @Bean
        Filter login() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public boolean isUserInRole(String role) {
                            return role.equals(getHeader("X-Role"));
                        }

                        @Override
                        public Principal getUserPrincipal() {
                            return () -> "Ann";
                        }
                    },
                    response);
        }
    }

    @Test
    void whereSpringSecurityHasNotSeenTheRequestTheContainerIsAsked() {
        try (TestApp app = TestApp.start(
                RULES + "logging.level.org.springframework.security: error", Orders.class, ContainerLogin.class)) {
            assertThat(app.body("/order", "X-Role", "ROLE_ADMIN")).isEqualTo(WHOLE);
            assertThat(app.body("/later", "X-Role", "SUPPORT")).isEqualTo(SHAPED);
            assertThat(app.body("/order")).isEqualTo("{'id':7}");
            assertThat(app.body("/mine")).isEqualTo(WHOLE);
        }
    }
}

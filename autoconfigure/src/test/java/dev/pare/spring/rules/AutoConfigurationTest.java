package dev.pare.spring.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import dev.pare.Caller;
import dev.pare.Exporter;
import dev.pare.spring.CallerResolver;
import dev.pare.spring.autoconfigure.PareAutoConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.web.servlet.DispatcherServlet;

class AutoConfigurationTest {

    record User(String name, String password) {}

    private static List<String> pareBeans(ApplicationContext context) {
        return Stream.of(context.getBeanDefinitionNames())
                .filter(name -> name.startsWith("pare"))
                .toList();
    }

    @Test
    void withoutAWebStackThereIsAnExporterAlone() {
        Contexts.plain()
                .withPropertyValues("pare.always=safe", "pare.profiles.safe.exclude=password")
                .run(context -> {
                    assertThat(context).doesNotHaveBean(CallerResolver.class);
                    assertThat(context.getBean(Exporter.class)
                                    .of(new User("ann", "pw"))
                                    .toMap())
                            .containsOnlyKeys("name");
                });
    }

    @Test
    void theExporterUsesTheApplicationsMapper() {
        Contexts.plain()
                .withPropertyValues("spring.jackson.property-naming-strategy=UPPER_CAMEL_CASE")
                .run(context -> assertThat(context.getBean(Exporter.class)
                                .of(new User("ann", "pw"))
                                .exclude("Password")
                                .toMap())
                        .containsOnlyKeys("Name"));
    }

    @Test
    void anExportDuringStartUpDoesNotOutrunAMistake() {
        List<String> written = new ArrayList<>();
        Contexts.plain()
                .withPropertyValues("pare.always=safe", "pare.profiles.safe.exlude=password")
                .withInitializer(context -> ((GenericApplicationContext) context)
                        .registerBean(
                                "early",
                                Boolean.class,
                                () -> written.add(context.getBean(Exporter.class)
                                        .of(new User("ann", "pw"))
                                        .toJson())))
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("there is no key 'exlude'"));

        assertThat(written).isEmpty();
    }

    @Test
    void theExporterAndTheCallerResolverBackOff() {
        Exporter exporter = mock(Exporter.class);
        CallerResolver callers = request -> Caller.of(null);

        Contexts.web("")
                .run(context ->
                        assertThat(context).hasSingleBean(Exporter.class).hasSingleBean(CallerResolver.class));
        Contexts.web("")
                .withBean(Exporter.class, () -> exporter)
                .withBean(CallerResolver.class, () -> callers)
                .run(context -> {
                    assertThat(context).getBean(Exporter.class).isSameAs(exporter);
                    assertThat(context).getBean(CallerResolver.class).isSameAs(callers);
                });
    }

    @Test
    void onlyAClearFalseSwitchesPareOff() {
        Contexts.web("pare: {enabled: false, unknown: 1}")
                .run(context -> assertThat(pareBeans(context)).isEmpty());
        Contexts.web("pare.enabled: true")
                .run(context -> assertThat(pareBeans(context)).isNotEmpty());
        Contexts.web("pare.enabled: ture")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("neither true nor false"));
    }

    @Test
    void theFirstSourceThatSetsEnabledDecides() {
        Contexts.web("pare.enabled: true")
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource("variables", Map.of("PARE_ENABLED", "FALSE"))))
                .run(context -> assertThat(pareBeans(context)).isEmpty());
    }

    @Test
    void aServletApplicationWithoutSpringMvcGetsNoMvcBeans() {
        Contexts.web("")
                .withClassLoader(new FilteredClassLoader(DispatcherServlet.class))
                .run(context ->
                        assertThat(context).hasSingleBean(Exporter.class).doesNotHaveBean(CallerResolver.class));
    }

    @Test
    void withoutJacksonTheStartUpFails() {
        new ApplicationContextRunner()
                .withUserConfiguration(PareAutoConfiguration.class)
                .withClassLoader(new FilteredClassLoader("tools.jackson", "com.fasterxml.jackson.databind"))
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll("Jackson", "on the classpath", "pare.enabled=false"));
    }
}

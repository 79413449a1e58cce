package dev.pare.spring.rules;

import dev.pare.spring.TestApp;
import java.util.Set;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/** Runners with all of Pare's auto-configurations and the few of Boot's that they build on, for tests with no server. */
public final class Contexts {

    private static final Set<String> OF_BOOT = Set.of(
            "JacksonAutoConfiguration",
            "HttpMessageConvertersAutoConfiguration",
            "DispatcherServletAutoConfiguration",
            "WebMvcAutoConfiguration");

    private Contexts() {}

    public static AutoConfigurations autoConfigurations() {
        return AutoConfigurations.of(ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.startsWith("dev.pare.") || OF_BOOT.contains(ClassUtils.getShortName(name)))
                .map(name -> ClassUtils.resolveClassName(name, null))
                .toArray(Class<?>[]::new));
    }

    public static ApplicationContextRunner plain() {
        return new ApplicationContextRunner().withConfiguration(autoConfigurations());
    }

    public static WebApplicationContextRunner web(String yaml, Class<?>... sources) {
        return new WebApplicationContextRunner()
                .withConfiguration(autoConfigurations())
                .withInitializer(yaml(yaml))
                .withUserConfiguration(sources);
    }

    public static ApplicationContextInitializer<ConfigurableApplicationContext> yaml(String yaml) {
        return context -> TestApp.yaml(yaml).forEach(context.getEnvironment().getPropertySources()::addFirst);
    }
}

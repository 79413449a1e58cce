package dev.pare.test;

import dev.pare.Exporter;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.StandardEnvironment;

/** The entry points of Pare's AssertJ assertions. */
public final class PareAssertions {

    private PareAssertions() {}

    /**
     * Asserts on what each endpoint of a web application can send to each kind of caller.
     *
     * <pre>{@code
     * assertThatExposure(context).matchesFile("src/test/resources/exposure.txt");
     * }</pre>
     */
    public static ExposureAssert assertThatExposure(ApplicationContext context) {
        return new ExposureAssert(context, new StandardEnvironment());
    }

    /**
     * Asserts on what profiles, the {@code always} profiles and the model's annotations leave of a type, for a caller
     * with no role.
     *
     * <pre>{@code
     * assertThatProfile(exporter, User.class, "public").hides("password").exposesOnly("id", "name");
     * }</pre>
     */
    public static ProfileAssert assertThatProfile(Exporter exporter, Class<?> type, String... profiles) {
        return new ProfileAssert(exporter.paths(type, profiles), type.getSimpleName() + " under " + List.of(profiles));
    }
}

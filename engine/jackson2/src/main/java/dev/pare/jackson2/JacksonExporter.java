package dev.pare.jackson2;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.pare.Exporter;
import dev.pare.Profile;
import dev.pare.internal.definition.Definitions;
import dev.pare.internal.definition.ProfileDefinition;
import dev.pare.internal.mapper.Exports;
import dev.pare.jackson2.internal.JacksonBackend;
import dev.pare.jackson2.internal.ShapedMapper;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes an {@link Exporter} from a mapper alone. With the starter, inject the bean instead.
 *
 * <pre>{@code
 * Exporter exporter = JacksonExporter.builder(mapper).always(noSecrets).profile(summary).build();
 * }</pre>
 */
public final class JacksonExporter {

    private final ObjectMapper mapper;
    private final List<ProfileDefinition> profiles = new ArrayList<>();
    private final List<String> always = new ArrayList<>();

    private JacksonExporter(ObjectMapper mapper) {
        this.mapper = mapper;
    }

    /** Starts from a mapper, which is left as it is. The builder is not thread-safe. */
    public static JacksonExporter builder(ObjectMapper mapper) {
        return new JacksonExporter(mapper);
    }

    /** Adds a profile that exports can name. */
    public JacksonExporter profile(Profile profile) {
        profiles.add(Definitions.of(profile));
        return this;
    }

    /** Adds a profile that holds for every export. */
    public JacksonExporter always(Profile profile) {
        always.add(profile.name());
        return profile(profile);
    }

    /**
     * Makes the exporter.
     *
     * @throws dev.pare.PareException listing every mistake in the profiles
     */
    public Exporter build() {
        return Exports.standalone(
                profiles, always, setup -> new JacksonBackend(mapper, new ShapedMapper(mapper, setup, null)));
    }
}

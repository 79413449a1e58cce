package dev.pare.internal.definition;

import dev.pare.Profile;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets Pare's modules see inside a {@link Profile}, whose own class then needs no public method that is not API. */
public final class Definitions {

    private static volatile @Nullable Function<Profile, ProfileDefinition> reader;

    private Definitions() {}

    /** Called as {@code Profile} is initialised, and so before there is an instance to read. */
    public static void readWith(Function<Profile, ProfileDefinition> function) {
        reader = function;
    }

    public static ProfileDefinition of(Profile profile) {
        return Objects.requireNonNull(reader).apply(profile);
    }
}

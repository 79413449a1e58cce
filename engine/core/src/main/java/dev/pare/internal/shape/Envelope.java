package dev.pare.internal.shape;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A wrapper that paths look through.
 *
 * @param payload the Java name of the member that holds the payload; null if the wrapper's own class is the resource
 * @param paging the Java names of members that a library fills in, which no rule from the resource may touch
 * @param inline whether the resource's members stand beside the wrapper's own, as they do beside {@code _links}
 */
public record Envelope(@Nullable String payload, Set<String> paging, boolean inline) {

    /** What a property is to the paths that start at the resource. */
    public enum Role {
        /** It holds the resource. */
        PAYLOAD,
        /** It is a member of the resource. */
        RESOURCE,
        /** It stays, whole. */
        PAGING,
        /** It stays, but the server's {@code **} rules hold inside it: it could be an entity with a password. */
        OWN
    }

    public Role roleOf(String member) {
        if (member.equals(payload)) {
            return Role.PAYLOAD;
        }
        if (paging.contains(member)) {
            return Role.PAGING;
        }
        return inline ? Role.RESOURCE : Role.OWN;
    }
}

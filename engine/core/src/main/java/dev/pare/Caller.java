package dev.pare;

import java.security.Principal;
import org.jspecify.annotations.Nullable;

/** Who a response is for. An instance serves one request, but may be asked from several threads. */
public interface Caller {

    /** The authenticated principal, or null for an anonymous caller. */
    @Nullable
    Principal principal();

    /** Whether the caller has a role, named as it is in the rule. */
    boolean hasRole(String role);

    /** Whether the caller has an authority, named as it is in the rule. */
    boolean hasAuthority(String authority);

    /** A caller with these roles and no other authority. {@code ADMIN} and {@code ROLE_ADMIN} are alike. */
    static Caller of(@Nullable Principal principal, String... roles) {
        return new FixedCaller(principal, roles);
    }
}

package dev.pare;

import java.security.Principal;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

final class FixedCaller implements Caller {

    private static final String PREFIX = "ROLE_";

    private final @Nullable Principal principal;
    private final Set<String> authorities;

    FixedCaller(@Nullable Principal principal, String... roles) {
        this.principal = principal;
        this.authorities = Arrays.stream(roles).map(FixedCaller::prefixed).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public @Nullable Principal principal() {
        return principal;
    }

    @Override
    public boolean hasRole(String role) {
        return authorities.contains(prefixed(role));
    }

    @Override
    public boolean hasAuthority(String authority) {
        return authorities.contains(authority);
    }

    private static String prefixed(String role) {
        return role.startsWith(PREFIX) ? role : PREFIX + role;
    }
}

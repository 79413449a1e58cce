package dev.pare.spring.internal.caller;

import dev.pare.Caller;
import dev.pare.spring.CallerResolver;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/** Asks the servlet container. It knows no authorities but roles. */
public final class ServletCallerResolver implements CallerResolver {

    private static final String PREFIX = "ROLE_";

    @Override
    public Caller resolve(HttpServletRequest request) {
        Principal principal = request.getUserPrincipal();
        return new Caller() {
            @Override
            public @Nullable Principal principal() {
                return principal;
            }

            @Override
            public boolean hasRole(String role) {
                String bare = role.startsWith(PREFIX) ? role.substring(PREFIX.length()) : role;
                return request.isUserInRole(bare) || request.isUserInRole(PREFIX + bare);
            }

            @Override
            public boolean hasAuthority(String authority) {
                return request.isUserInRole(authority);
            }
        };
    }
}

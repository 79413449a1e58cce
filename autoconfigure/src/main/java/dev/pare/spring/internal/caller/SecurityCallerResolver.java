package dev.pare.spring.internal.caller;

import dev.pare.Caller;
import dev.pare.spring.CallerResolver;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.ClassUtils;

/** Asks Spring Security, honouring its role hierarchy and prefix. Where it has not seen the request, the container. */
public final class SecurityCallerResolver implements CallerResolver {

    private static final String USUAL_PREFIX = "ROLE_";
    private static final String DEFAULTS = "org.springframework.security.config.core.GrantedAuthorityDefaults";

    private final CallerResolver container = new ServletCallerResolver();
    private final AuthenticationTrustResolver trust = new AuthenticationTrustResolverImpl();
    private final @Nullable SecurityContextHolderStrategy strategy;
    private final RoleHierarchy hierarchy;
    private final String prefix;

    public SecurityCallerResolver(BeanFactory beans) {
        this.strategy =
                beans.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique();
        this.hierarchy = beans.getBeanProvider(RoleHierarchy.class).getIfUnique(NullRoleHierarchy::new);
        this.prefix = ClassUtils.isPresent(DEFAULTS, getClass().getClassLoader()) ? Config.prefix(beans) : USUAL_PREFIX;
    }

    @Override
    public Caller resolve(HttpServletRequest request) {
        Authentication authentication =
                (strategy == null ? SecurityContextHolder.getContext() : strategy.getContext()).getAuthentication();
        if (authentication == null) {
            return container.resolve(request);
        }
        return new SecurityCaller(authentication);
    }

    /** Most responses never ask, so the role hierarchy is not consulted until one does. */
    private final class SecurityCaller implements Caller {

        private final Authentication authentication;
        private volatile @Nullable Set<String> reachable;

        SecurityCaller(Authentication authentication) {
            this.authentication = authentication;
        }

        private Set<String> authorities() {
            Set<String> known = reachable;
            if (known == null) {
                known = authentication.isAuthenticated()
                        ? AuthorityUtils.authorityListToSet(
                                hierarchy.getReachableGrantedAuthorities(authentication.getAuthorities()))
                        : Set.of();
                reachable = known;
            }
            return known;
        }

        @Override
        public @Nullable Principal principal() {
            return trust.isAuthenticated(authentication) ? authentication : null;
        }

        @Override
        public boolean hasRole(String role) {
            Set<String> authorities = authorities();
            return authorities.contains(prefix + role)
                    || (role.startsWith(prefix) && authorities.contains(role))
                    || (role.startsWith(USUAL_PREFIX)
                            && authorities.contains(prefix + role.substring(USUAL_PREFIX.length())));
        }

        @Override
        public boolean hasAuthority(String authority) {
            return authorities().contains(authority);
        }
    }

    /** Apart, since spring-security-config may be missing. */
    private static final class Config {
        static String prefix(BeanFactory beans) {
            GrantedAuthorityDefaults defaults =
                    beans.getBeanProvider(GrantedAuthorityDefaults.class).getIfUnique();
            return defaults == null ? USUAL_PREFIX : defaults.getRolePrefix();
        }
    }
}

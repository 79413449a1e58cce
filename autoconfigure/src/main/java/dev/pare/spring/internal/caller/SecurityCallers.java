package dev.pare.spring.internal.caller;

import dev.pare.Caller;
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
import org.springframework.util.ClassUtils;

/** Makes a caller of Spring Security's authentication, honouring its role hierarchy and prefix. Thread-safe. */
final class SecurityCallers {

    private static final String USUAL_PREFIX = "ROLE_";
    private static final String DEFAULTS = "org.springframework.security.config.core.GrantedAuthorityDefaults";

    private final AuthenticationTrustResolver trust = new AuthenticationTrustResolverImpl();
    private final RoleHierarchy hierarchy;
    private final String prefix;

    SecurityCallers(BeanFactory beans) {
        this.hierarchy = beans.getBeanProvider(RoleHierarchy.class).getIfUnique(NullRoleHierarchy::new);
        this.prefix = ClassUtils.isPresent(DEFAULTS, getClass().getClassLoader()) ? Config.prefix(beans) : USUAL_PREFIX;
    }

    Caller of(Authentication authentication) {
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

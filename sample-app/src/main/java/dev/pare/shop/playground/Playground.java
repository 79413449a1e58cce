package dev.pare.shop.playground;

import org.hibernate.cfg.JdbcSettings;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
class Playground {

    /** The browser itself refuses anything from another origin, and any string that a script would turn into markup. */
    private static final String POLICY = "default-src 'self'; base-uri 'none'; form-action 'none';"
            + " frame-ancestors 'none'; require-trusted-types-for 'script'";

    /** A browser may ask for {@code /favicon.ico} unbidden, and a 401 for that would open its login dialog. */
    @Bean
    @Order(1)
    SecurityFilterChain playgroundFilters(HttpSecurity http) {
        return http.securityMatcher("/", "/index.html", "/favicon.ico", "/playground/**")
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY)))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .build();
    }

    @Bean
    HibernatePropertiesCustomizer statementRecording(StatementRecorder recorder) {
        return properties -> properties.put(JdbcSettings.STATEMENT_INSPECTOR, recorder.inspector());
    }
}

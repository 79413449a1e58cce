package dev.pare.spring.autoconfigure;

import dev.pare.spring.internal.layers.Resolver;
import dev.pare.spring.internal.report.PareEndpoint;
import dev.pare.spring.internal.report.Reporter;
import dev.pare.spring.internal.routes.FluxRoutes;
import dev.pare.spring.internal.routes.MvcRoutes;
import dev.pare.spring.internal.routes.Routes;
import dev.pare.spring.internal.web.Endpoints;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Offers the exposure report, to tests and through Actuator. */
@AutoConfiguration(
        after = PareWebMvcAutoConfiguration.class,
        afterName = "dev.pare.spring.autoconfigure.PareWebFluxAutoConfiguration")
@ConditionalOnBean({Resolver.class, Endpoints.class})
public final class PareReportAutoConfiguration {

    PareReportAutoConfiguration() {}

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    Routes pareMvcRoutes(ListableBeanFactory beans) {
        return new MvcRoutes(beans);
    }

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    Routes pareFluxRoutes(ListableBeanFactory beans) {
        return new FluxRoutes(beans);
    }

    @Bean
    Reporter pareReporter(ListableBeanFactory beans, Routes routes, Endpoints endpoints, Resolver resolver) {
        return new Reporter(beans, routes, endpoints, resolver);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class Actuator {

        @Bean
        @ConditionalOnAvailableEndpoint
        PareEndpoint pareEndpoint(Reporter reporter) {
            return new PareEndpoint(reporter);
        }
    }
}

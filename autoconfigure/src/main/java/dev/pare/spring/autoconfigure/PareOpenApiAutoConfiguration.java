package dev.pare.spring.autoconfigure;

import dev.pare.Selection;
import dev.pare.spring.internal.layers.Resolver;
import dev.pare.spring.internal.openapi.OpenApiShaper;
import dev.pare.spring.internal.routes.Routes;
import dev.pare.spring.internal.web.Endpoints;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/** Makes springdoc's document say what the layers let out, and what a client can ask for. */
@AutoConfiguration(after = PareReportAutoConfiguration.class)
@ConditionalOnClass(GlobalOpenApiCustomizer.class)
@ConditionalOnBean(Routes.class)
public final class PareOpenApiAutoConfiguration {

    PareOpenApiAutoConfiguration() {}

    @Bean
    OpenApiShaper pareOpenApiShaper(Routes routes, Endpoints endpoints, Resolver resolver) {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Selection.class);
        return new OpenApiShaper(routes, endpoints, resolver);
    }
}

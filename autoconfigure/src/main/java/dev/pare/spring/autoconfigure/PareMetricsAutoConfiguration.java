package dev.pare.spring.autoconfigure;

import dev.pare.spring.internal.layers.Resolver;
import dev.pare.spring.internal.operations.PareMetrics;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/** Offers Pare's counts to Micrometer. */
@AutoConfiguration(after = PareReportAutoConfiguration.class)
@ConditionalOnClass(MeterBinder.class)
@ConditionalOnBean(Resolver.class)
public final class PareMetricsAutoConfiguration {

    PareMetricsAutoConfiguration() {}

    @Bean
    PareMetrics pareMetrics(Resolver resolver) {
        return new PareMetrics(resolver);
    }
}

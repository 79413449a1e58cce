package dev.pare.spring.autoconfigure;

import dev.pare.spring.internal.config.SettingsReader;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Matches unless {@code pare.enabled} is false. Boot's own condition would take a misspelt "true" for "off". */
final class OnEnabledCondition extends SpringBootCondition {

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return context.getEnvironment() instanceof ConfigurableEnvironment environment
                        && SettingsReader.isSwitchedOff(environment)
                ? ConditionOutcome.noMatch("pare.enabled is false")
                : ConditionOutcome.match("pare.enabled is not false");
    }
}

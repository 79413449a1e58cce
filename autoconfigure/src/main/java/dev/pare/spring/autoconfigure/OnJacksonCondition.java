package dev.pare.spring.autoconfigure;

import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;

/** Matches if either version of Jackson is on the classpath. */
final class OnJacksonCondition extends AnyNestedCondition {

    static final String VERSION_3 = "tools.jackson.databind.ObjectMapper";
    static final String VERSION_2 = "com.fasterxml.jackson.databind.ObjectMapper";

    OnJacksonCondition() {
        super(ConfigurationPhase.PARSE_CONFIGURATION);
    }

    @ConditionalOnClass(name = VERSION_3)
    static final class Three {}

    @ConditionalOnClass(name = VERSION_2)
    static final class Two {}
}

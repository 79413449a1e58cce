package dev.pare.shop;

import static dev.pare.test.PareAssertions.assertThatExposure;

import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;

class ExposureTest extends RunningShop {

    @Test
    void endpointsSendWhatTheFileSays(ApplicationContext context) {
        assertThatExposure(context).matchesFile("src/test/resources/exposure.txt");
    }
}

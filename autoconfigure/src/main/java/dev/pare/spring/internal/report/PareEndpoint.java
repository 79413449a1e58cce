package dev.pare.spring.internal.report;

import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** Offers the report through Actuator. */
@Endpoint(id = "pare")
public final class PareEndpoint {

    private final Reporter reporter;

    public PareEndpoint(Reporter reporter) {
        this.reporter = reporter;
    }

    @ReadOperation
    public Report report() {
        return reporter.report();
    }
}

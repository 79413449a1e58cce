package dev.pare.benchmarks;

import java.util.List;
import java.util.Locale;

/** What is to be left of each order. */
enum Job {
    REDACT(List.of(), List.of("user.password", "user.ssn", "items.cost")),
    NARROW(List.of("id", "status", "user.name"), List.of());

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> include;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> exclude;

    Job(List<String> include, List<String> exclude) {
        this.include = include;
        this.exclude = exclude;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** How a client asks for it. */
    String query() {
        return include.isEmpty() ? "exclude=" + String.join(",", exclude) : "fields=" + String.join(",", include);
    }

    List<?> dtos(List<Beans.Order> orders) {
        return this == REDACT ? Dtos.redacted(orders) : Dtos.narrow(orders);
    }
}

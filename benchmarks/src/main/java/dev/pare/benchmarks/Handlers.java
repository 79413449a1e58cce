package dev.pare.benchmarks;

import dev.pare.ExportProfile;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The same orders at several paths: shaped by Pare, mapped to DTOs, and whole. */
@RestController
class Handlers {

    private static final String REDACTED = "user.password,user.ssn,items.cost";
    private static final String NARROW = "id,status,user.name";

    private final List<Beans.Order> classes = Beans.orders(100);
    private final List<Records.Order> records = Records.orders(100);

    @GetMapping("/classes")
    List<Beans.Order> classes() {
        return classes;
    }

    @GetMapping("/classes/redact")
    @ExportProfile(exclude = REDACTED)
    List<Beans.Order> classesRedacted() {
        return classes;
    }

    @GetMapping("/classes/narrow")
    @ExportProfile(include = NARROW)
    List<Beans.Order> classesNarrow() {
        return classes;
    }

    @GetMapping("/records/redact")
    @ExportProfile(exclude = REDACTED)
    List<Records.Order> recordsRedacted() {
        return records;
    }

    @GetMapping("/records/narrow")
    @ExportProfile(include = NARROW)
    List<Records.Order> recordsNarrow() {
        return records;
    }

    @GetMapping("/dto/redact")
    List<Dtos.Order> dtosRedacted() {
        return Dtos.redacted(classes);
    }

    @GetMapping("/dto/narrow")
    List<Dtos.Summary> dtosNarrow() {
        return Dtos.narrow(classes);
    }

    @GetMapping("/one")
    Beans.Order one() {
        return classes.get(0);
    }

    @GetMapping("/one/redact")
    @ExportProfile(exclude = REDACTED)
    Beans.Order oneRedacted() {
        return classes.get(0);
    }

    @GetMapping("/one/dto")
    Dtos.Order oneDto() {
        return Dtos.redacted(classes.get(0));
    }

    @GetMapping("/one/by-role")
    @ExportProfile(roles = "ADMIN")
    @ExportProfile(exclude = REDACTED)
    Beans.Order oneByRole() {
        return classes.get(0);
    }

    @GetMapping("/map")
    Map<String, Object> map() {
        return Map.of("key0", Map.of("id", 1));
    }
}

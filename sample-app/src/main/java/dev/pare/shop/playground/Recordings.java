package dev.pare.shop.playground;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Holds the statements of the latest recorded requests, each under a random address that answers once. */
@RestController
class Recordings {

    private static final String PATH = "/playground/statements/";
    private static final int CAPACITY = 64;

    private final Map<String, List<String>> waiting = new LinkedHashMap<>();

    /** Returns the address of these statements. */
    synchronized String keep(List<String> statements) {
        if (waiting.size() == CAPACITY) {
            waiting.remove(waiting.keySet().iterator().next());
        }
        String id = UUID.randomUUID().toString();
        waiting.put(id, statements);
        return PATH + id;
    }

    @GetMapping(PATH + "{id}")
    synchronized ResponseEntity<List<String>> collect(@PathVariable String id) {
        return ResponseEntity.ofNullable(waiting.remove(id));
    }
}

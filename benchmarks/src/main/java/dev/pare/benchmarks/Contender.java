package dev.pare.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.json.JsonMapper;

/** One way to write a job's JSON. */
@FunctionalInterface
interface Contender {
    void write(OutputStream out) throws IOException;

    /** This, done several times over. */
    default Contender times(int count) {
        return out -> {
            for (int i = 0; i < count; i++) {
                write(out);
            }
        };
    }

    /** Returns this, if it writes the same JSON as the mapper does for the expected value. */
    default Contender checkedAgainst(Object expected) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(out);
        JsonMapper mapper = JsonMapper.shared();
        if (!mapper.readTree(out.toByteArray()).equals(mapper.readTree(mapper.writeValueAsBytes(expected)))) {
            throw new IllegalStateException(
                    "The contender writes other JSON than the DTO: " + out.toString(StandardCharsets.UTF_8));
        }
        return this;
    }
}

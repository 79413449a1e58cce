package dev.pare.jackson3.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {

    @Test
    void floodsLeaveMemoryBoundedIn128Megabytes(@TempDir Path directory) throws Exception {
        Path log = directory.resolve("floods.log");
        Process floods = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepAlwaysCompactCount=1",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Floods.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(floods.waitFor(5, TimeUnit.MINUTES)).as("has ended").isTrue();
        } finally {
            floods.destroyForcibly();
        }

        String output = Files.readString(log);
        assertThat(floods.exitValue()).as("the exit status after:%n%s", output).isZero();
        assertThat(output).contains(Floods.DONE);
    }
}

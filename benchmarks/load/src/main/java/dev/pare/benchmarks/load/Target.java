package dev.pare.benchmarks.load;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One endpoint, and the times that its requests took. */
final class Target {

    private static final int CONNECTIONS = 4;

    final String name;
    private final URL url;
    private final List<Long> nanos = new ArrayList<>();
    private long elapsed;

    Target(String name, String url) throws IOException {
        this.name = name;
        this.url = URI.create(url).toURL();
    }

    /** Throws unless the status is a success. The connection is kept for the next request. */
    byte[] get() throws IOException {
        URLConnection connection = url.openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(30_000);
        try (InputStream body = connection.getInputStream()) {
            return body.readAllBytes();
        }
    }

    /** Sends requests on each connection, one after the other, for this long. */
    void load(Duration duration, boolean counts) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        Callable<List<Long>> client = () -> {
            List<Long> times = new ArrayList<>();
            for (long sent = System.nanoTime(); sent - start < duration.toNanos(); sent = System.nanoTime()) {
                get();
                times.add(System.nanoTime() - sent);
            }
            return times;
        };
        ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            for (Future<List<Long>> result : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
                List<Long> times = result.get();
                nanos.addAll(counts ? times : List.of());
            }
        } finally {
            clients.shutdown();
        }
        elapsed += counts ? System.nanoTime() - start : 0;
    }

    double requestsPerSecond() {
        return nanos.size() * 1e9 / elapsed;
    }

    double p99Millis() {
        return nanos.stream()
                        .sorted()
                        .skip(nanos.size() * 99L / 100)
                        .findFirst()
                        .orElseThrow()
                / 1e6;
    }
}

package dev.pare.benchmarks.load;

import dev.pare.shop.Shop;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Starts the shop on loopback, loads each endpoint by turns for about two minutes in all, and prints a table. */
public final class Load {

    private static final int WARM_UP_ROUNDS = 15;
    private static final int ROUNDS = 10;
    private static final Duration TURN = Duration.ofSeconds(1);

    private Load() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        try (ConfigurableApplicationContext shop = start(args)) {
            String base = "http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + "/load/";
            List<Target> targets = List.of(
                    new Target("The full entity", base + "entities"),
                    new Target("Pare", base + "entities?fields=id,status,user.name,items.product.title"),
                    new Target("A DTO, mapped from entities", base + "mapped"),
                    new Target("A DTO, from a query for its columns", base + "projected"));
            requireEqualJson(targets.subList(1, targets.size()));
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                for (Target target : targets) {
                    target.load(TURN, round >= 0);
                }
            }
            print(
                    targets,
                    shop.getBean(EntityManagerFactory.class)
                            .unwrap(SessionFactory.class)
                            .getStatistics());
        }
    }

    private static ConfigurableApplicationContext start(String[] args) {
        SpringApplicationBuilder shop = new SpringApplicationBuilder(Shop.class, LoadEndpoints.class)
                .properties("server.port=0", "spring.main.banner-mode=off", "logging.level.root=error");
        if (args.length > 0) {
            // A schema of its own, so that no table of anyone else's is dropped.
            shop.properties(Map.of(
                    "spring.datasource.url", args[0],
                    "spring.jpa.hibernate.ddl-auto", "create-drop",
                    "spring.jpa.properties.hibernate.default_schema", "pare_load",
                    "spring.jpa.properties.hibernate.hbm2ddl.create_namespaces", "true"));
        }
        return shop.run();
    }

    private static void requireEqualJson(List<Target> targets) throws IOException {
        JsonNode first = JsonMapper.shared().readTree(targets.get(0).get());
        for (Target target : targets) {
            if (!JsonMapper.shared().readTree(target.get()).equals(first)) {
                throw new IllegalStateException(target.name + " gives other JSON than " + targets.get(0).name);
            }
        }
    }

    private static void print(List<Target> targets, Statistics statistics) throws IOException {
        statistics.setStatisticsEnabled(true);
        System.out.println("| Endpoint | Requests a second | p99, ms | Bytes | SQL statements |");
        System.out.println("|---|--:|--:|--:|--:|");
        for (Target target : targets) {
            statistics.clear();
            int bytes = target.get().length;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f | %.1f | %d | %d |%n",
                    target.name,
                    target.requestsPerSecond(),
                    target.p99Millis(),
                    bytes,
                    statistics.getPrepareStatementCount());
        }
    }
}

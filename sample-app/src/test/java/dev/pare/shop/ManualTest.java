package dev.pare.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.Exporter;
import dev.pare.jackson3.JacksonExporter;
import dev.pare.shop.order.Item;
import dev.pare.spring.autoconfigure.PareAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the manual's examples and links true. */
class ManualTest extends RunningShop {

    private static final Path ROOT = Path.of("..");

    private static List<MatchResult> find(String regex, Path page) throws IOException {
        return Pattern.compile(regex, Pattern.MULTILINE)
                .matcher(Files.readString(page).replace("\r", ""))
                .results()
                .toList();
    }

    @Test
    void eachCurlLineOfTheReadmeGivesWhatItShows() throws IOException {
        Path readme = ROOT.resolve("README.md");
        List<MatchResult> examples = find("^\\$ curl -u (\\w+):pare 'localhost:8080(/[^']+)'\n(.+)$", readme);

        assertThat(examples)
                .isNotEmpty()
                .hasSameSizeAs(find("^\\$ curl", readme))
                .allSatisfy(example -> assertThat(
                                get(example.group(1), example.group(2)).body())
                        .isEqualTo(example.group(3)));
    }

    @Test
    void configurationOfTheReadmeStartsAndHides() throws IOException {
        String yaml = find("(?s)^```yaml\n(.+?)^```", ROOT.resolve("README.md"))
                .get(0)
                .group(1);
        ByteArrayResource file = new ByteArrayResource(
                yaml.replace("com.acme.Item", Item.class.getName()).getBytes(UTF_8));
        PropertySource<?> source =
                new YamlPropertySourceLoader().load("README.md", file).get(0);

        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(PareAutoConfiguration.class))
                .withInitializer(
                        context -> context.getEnvironment().getPropertySources().addFirst(source))
                .run(context -> {
                    Exporter exporter = context.getBean(Exporter.class);
                    assertThat(exporter.paths(Item.class, "customer"))
                            .containsEntry("cost", Exporter.Visibility.HIDDEN);
                    assertThat(exporter.of(Map.of("user", Map.of("password", "x")))
                                    .toJson())
                            .isEqualTo("{\"user\":{}}");
                });
    }

    @Test
    void eachExampleOfASelectorGivesWhatItShows(@Autowired JsonMapper mapper) throws IOException {
        Path page = ROOT.resolve("docs/selectors.md");
        JsonNode data = mapper.readTree(find("^For `(\\{.+})`:$", page).get(0).group(1));
        Exporter.Export<JsonNode> export =
                JacksonExporter.builder(mapper).build().of(data);

        assertThat(find("^\\| `(fields|exclude)=(.+)` \\| `(\\{.+)` \\|$", page))
                .isNotEmpty()
                .allSatisfy(row -> assertThat((row.group(1).equals("fields")
                                        ? export.include(row.group(2))
                                        : export.exclude(row.group(2)))
                                .toJson())
                        .isEqualTo(row.group(3)));
    }
}

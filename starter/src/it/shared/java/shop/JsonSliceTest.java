package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.Exporter;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;

@JsonTest
class JsonSliceTest {

    @Autowired
    Exporter exporter;

    @Test
    void theExporterHasTheApplicationsRules() {
        assertThat(exporter.of(Model.ORDER).profile("customer").toJson().replace('"', '\''))
                .isEqualTo(Model.SHAPED);
        assertThat(exporter.of(Model.ORDER).include("id").toMap()).containsOnlyKeys("id");
    }
}

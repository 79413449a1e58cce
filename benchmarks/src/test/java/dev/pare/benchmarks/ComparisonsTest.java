package dev.pare.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the benchmarks able to run, and their contenders' JSON equal. Nothing is timed. */
class ComparisonsTest {

    static Stream<String> names() {
        return Comparisons.all().keySet().stream()
                .filter(name -> !name.contains("million") && !name.contains("100000"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void bothSidesAreSetUpAndWrite(String name) throws IOException {
        Comparison comparison = Comparisons.all().get(name).make();

        for (Contender side : List.of(comparison.contender(), comparison.baseline())) {
            Sink sink = new Sink();
            side.write(sink);
            assertThat(sink.count).isPositive();
        }
    }

    @Test
    void contenderWithOtherJsonIsRefused() {
        List<Beans.Order> orders = Beans.orders(1);

        assertThatThrownBy(() -> Rivals.dto(Job.NARROW, orders).checkedAgainst(Job.REDACT.dtos(orders)))
                .hasMessageContaining("other JSON");
    }
}

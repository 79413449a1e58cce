package dev.pare.jackson3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pare.Exporter;
import dev.pare.Names;
import dev.pare.PareException;
import dev.pare.Profile;
import dev.pare.jackson3.ExporterTest.Address;
import dev.pare.jackson3.ExporterTest.Card;
import dev.pare.jackson3.ExporterTest.Dog;
import dev.pare.jackson3.ExporterTest.Home;
import dev.pare.jackson3.ExporterTest.User;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class CopyTest {

    private static final User ANN = ExporterTest.ANN;

    private static final Exporter EXPORTER = JacksonExporter.builder(new JsonMapper())
            .always(Profile.named("no-secrets").exclude("**.password").build())
            .build();

    static class Line {
        public String sku = "a";
        public int quantity = 1;
    }

    static class GiftLine extends Line {
        public String note;
    }

    static class Order {
        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public long id;

        public String status = "new";
        public BigDecimal total;
        public byte[] receipt;
        public List<Line> lines = new ArrayList<>();
        public Map<String, Object> extra = new LinkedHashMap<>();
    }

    private static Order order() {
        Order order = new Order();
        order.id = 7;
        order.status = "paid";
        order.total = new BigDecimal("1.10");
        order.receipt = new byte[] {1, 2};
        GiftLine gift = new GiftLine();
        gift.note = "hi";
        order.lines.addAll(List.of(new Line(), gift));
        order.extra.put("to", new Address("Elm", "Oslo"));
        order.extra.put("tags", new ArrayList<>(List.of("x", 2L)));
        return order;
    }

    @Test
    void isDeepAndKeepsClasses() {
        Order order = order();
        Order copy = EXPORTER.of(order).copy();

        assertThat(copy).usingRecursiveComparison().withStrictTypeChecking().isEqualTo(order);
        assertThat(copy.lines.get(1)).isNotSameAs(order.lines.get(1));
        assertThat(copy.receipt).isNotSameAs(order.receipt);
        assertThat(copy.extra.get("tags")).isNotSameAs(order.extra.get("tags"));
    }

    @Test
    void leavesOutWhatIsPrunedAndMasksWhatIsMasked() {
        assertThat(EXPORTER.of(ANN)
                        .exclude("id,address.street")
                        .names(Names.KEBAB_CASE)
                        .copy())
                .isEqualTo(new User(0, "Ann", null, null, "**********", new Address(null, "Oslo"), ANN.card()));
        assertThat(EXPORTER.of(order()).exclude("status").copy().status).isEqualTo("new");
    }

    @Test
    void replacesValuesAndNeverTouchesTheOriginal() {
        Order order = order();
        GiftLine first = new GiftLine();
        Map<String, Object> changes = new HashMap<>();
        changes.put("lines.-1.quantity", 5);
        changes.put("lines.0", first);
        changes.put("total", null);
        changes.put("extra.to.city", "Rome");

        Order copy = EXPORTER.of(order).copy(changes);

        assertThat(copy.lines.get(1).quantity).isEqualTo(5);
        assertThat(copy.lines.get(0)).isInstanceOf(GiftLine.class).isNotSameAs(first);
        assertThat(copy.total).isNull();
        assertThat(copy.extra).containsEntry("to", new Address("Elm", "Rome"));
        assertThat(order).usingRecursiveComparison().isEqualTo(order());
    }

    @Test
    void aReplacementKeepsTheClassesInsideIt() {
        Order copy = EXPORTER.of(order()).copy(Map.of("lines", List.of(new GiftLine())));

        assertThat(copy.lines).singleElement().isInstanceOf(GiftLine.class);
    }

    @Test
    void aShorterPathIsReplacedFirstWhateverTheOrderOfTheMap() {
        Map<String, Object> changes = new LinkedHashMap<>();
        changes.put("address.city", "Rome");
        changes.put("address", new Address("Oak", "Bern"));

        assertThat(EXPORTER.of(ANN).copy(changes).address()).isEqualTo(new Address("Oak", "Rome"));
    }

    @Test
    void aPrunedPropertyCanBeGivenAValue() {
        assertThat(EXPORTER.of(ANN).copy(Map.of("password", "new")).password()).isEqualTo("new");
    }

    @Test
    void copiesSubclassesWithTypeIds() {
        assertThat(EXPORTER.of(new Home(new Dog())).copy().pet()).isInstanceOf(Dog.class);
        assertThat(EXPORTER.of(List.of(new Dog())).copy()).singleElement().isInstanceOf(Dog.class);
        assertThat(EXPORTER.of(new Dog()).copy().breed).isEqualTo("pug");
    }

    @Test
    void containersKeepTheTypesOfTheirKeysAndElements() {
        Card card = new Card("1", "Ann");
        List<Object> values = List.of(
                List.of(card),
                Set.of(new UUID(1, 2)),
                Map.of(7L, card),
                Map.of(DayOfWeek.MONDAY, List.of(LocalDate.of(2020, 1, 2))),
                new TreeMap<>(Map.of("a", card)),
                Optional.of(card),
                "text");

        for (Object value : values) {
            assertThat(EXPORTER.of(value).copy()).isEqualTo(value);
        }
        assertThat(EXPORTER.of(new Card[] {card}).copy()).containsExactly(card);
    }

    record Box<T>(T value) {}

    @Test
    void aTypeVariableKeepsItsBean() {
        assertThat(EXPORTER.of(new Box<>(ANN.card())).exclude("value.number").copy())
                .isEqualTo(new Box<>(new Card(null, "Ann")));
    }

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    static class Sparse {
        public String status = "new";
        public List<String> tags;
    }

    @Test
    void whatTheMapperLeavesOutForItsValueIsAsInANewInstance() {
        Sparse sparse = new Sparse();
        sparse.status = "";

        assertThat(EXPORTER.of(sparse).copy().status).isEqualTo("new");
    }

    @Test
    void mistakesNameTheirCauseAndFix() {
        Exporter.Export<Order> export = EXPORTER.of(order());

        for (String path : List.of("stats", "lines.9.sku", "lines.*.sku", "status.length", "")) {
            assertThatThrownBy(() -> export.copy(Map.of(path, 1)))
                    .isInstanceOf(PareException.class)
                    .hasMessageStartingWith("Cannot replace '" + path + "'");
        }
        assertThatThrownBy(() -> export.mask("total").copy())
                .isInstanceOf(PareException.class)
                .hasMessageContainingAll("[\"total\"]", "mask only strings");
    }
}

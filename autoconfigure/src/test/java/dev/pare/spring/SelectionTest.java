package dev.pare.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.ExportProfile;
import dev.pare.PareException;
import dev.pare.Selection;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class SelectionTest {

    private static TestApp app;

    record Product(String title, @JsonProperty("list_price") int listPrice) {}

    record Item(
            Product product,
            @ExportHidden(unlessRoles = "ADMIN") int cost) {}

    record Order(int id, List<Item> items, @ExportMasked Product gift, Map<String, Product> byName, String note) {}

    @RestController
    static class Handlers {

        @GetMapping("/orders")
        List<Order> orders(@RequestParam String ask, Selection selection, HttpServletResponse response) {
            answer(ask, selection, response);
            return List.of();
        }

        @GetMapping("/short")
        @ExportProfile(defaultFields = "id")
        Order byDefault(@RequestParam String ask, Selection selection, HttpServletResponse response) {
            answer(ask, selection, response);
            return null;
        }

        @GetMapping("/either")
        @ExportProfile(include = "id", when = "returnObject.id == 1")
        @ExportProfile(include = "note")
        Order either(@RequestParam String ask, Selection selection, HttpServletResponse response) {
            answer(ask, selection, response);
            return null;
        }

        @GetMapping("/untyped")
        Object untyped(@RequestParam String ask, Selection selection, HttpServletResponse response) {
            answer(ask, selection, response);
            return Map.of();
        }

        private static void answer(String path, Selection selection, HttpServletResponse response) {
            try {
                response.setHeader("Answer", String.valueOf(selection.includes(path)));
            } catch (PareException e) {
                response.setHeader("Answer", e.getMessage());
            }
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("", Handlers.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String answer(String request, String... headers) {
        return app.get(request, headers).headers().firstValue("Answer").orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /orders?ask=items.product                                  | true
            /orders?ask=items.product&fields=id                        | false
            /orders?ask=items&fields=items.product.title               | true
            /orders?ask=items.product.list_price&fields=items.product  | true
            /orders?ask=items.product.list_price&fields=**.title       | false
            /orders?ask=items.product&exclude=items.0                  | true
            /orders?ask=items.product&exclude=items.*                  | false
            /orders?ask=id,note&fields=note                            | true
            /orders?ask=items.cost                                     | false
            /orders?ask=gift                                           | true
            /orders?ask=gift.title                                     | false
            /orders?ask=byName.tea.title&fields=byName.tea             | true
            /orders?ask=byName.mug&fields=byName.tea                   | false
            /short?ask=note                                            | false
            /short?ask=note&fields=note                                | true
            /either?ask=id                                             | true
            /either?ask=note                                           | true
            /either?ask=items                                          | false
            /untyped?ask=items.sku&fields=items.0.sku                  | true
            /untyped?ask=items.sku&fields=id                           | false
            /untyped?ask=items.sku&exclude=items.sku                   | false
            """)
    void answersByAllLayers(String request, String expected) {
        assertThat(answer(request)).isEqualTo(expected);
    }

    @Test
    void answersForTheCaller() {
        assertThat(answer("/orders?ask=items.cost", "X-User", "boss:ROLE_ADMIN"))
                .isEqualTo("true");
    }

    @Test
    void mistakesAreLoud() {
        assertThat(answer("/orders?ask=items.prodcut"))
                .isEqualTo(
                        "Selection.includes(\"items.prodcut\"): Order has no 'prodcut' there. Write 'product' if that is what you meant.");
        assertThat(answer("/orders?ask=items.*")).endsWith("a wildcard names no one field. Name the field.");
        assertThat(answer("/orders?ask=")).endsWith("there is no path. Name the field.");
        assertThat(answer("/orders?ask=items(")).contains("at position");
    }
}

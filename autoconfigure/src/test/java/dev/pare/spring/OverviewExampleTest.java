package dev.pare.spring;

import static dev.pare.ExportProfile.Layer.CALLER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.ExportProfile;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The example that introduces profiles and layers, on a real server. */
class OverviewExampleTest {

    private static final String[] ADMIN = {"X-User", "root:ROLE_ADMIN"};
    private static TestApp app;

    record Address(String city, String zip) {}

    record Card(String number) {}

    record User(
            long id,
            String username,
            String name,
            String password,
            Address address,
            Card card,
            String registeredAt,
            String lastLogin) {}

    record Item(String sku, int cost) {}

    record Order(long id, String status, User user, List<Item> items) {}

    record Transaction(long id, User user, List<Item> items) {}

    @RestController
    static class Shop {
        final User ann =
                new User(1, "ann", "Ann", "secret", new Address("Leeds", "LS1"), new Card("4111"), "2020", "2026");
        final List<Item> items = List.of(new Item("A", 3), new Item("B", 4));

        @GetMapping("/orders/{id}")
        @ExportProfile("order-summary")
        Order order(@PathVariable long id) {
            return new Order(id, "PAID", ann, items);
        }

        @GetMapping("/full-orders/{id}")
        Order fullOrder(@PathVariable long id) {
            return order(id);
        }

        @GetMapping("/transactions")
        @ExportProfile(exclude = "user.password")
        Page<Transaction> transactions(Pageable page) {
            return new PageImpl<>(List.of(new Transaction(9, ann, items)), page, 1);
        }

        @GetMapping("/users/{name}")
        @ExportProfile(value = "staff", roles = "ADMIN", overrides = CALLER)
        @ExportProfile(value = "self", when = "principal != null and returnObject.username == principal.name")
        @ExportProfile("public")
        User user(@PathVariable String name) {
            return name.equals("ann") ? ann : null;
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.start("""
                spring.data.web.pageable.serialization-mode: via-dto
                pare:
                  profiles:
                    order-summary:
                      include: id, status, user(name, address)
                      selectable: true
                    self:
                      exclude: registeredAt, lastLogin
                    public:
                      include: id, name
                    no-secrets:
                      exclude: "**.password"
                    staff:
                      types:
                        dev.pare.spring.OverviewExampleTest.Card:
                          mask: number
                    customer:
                      extends: staff
                      types:
                        dev.pare.spring.OverviewExampleTest$Item:
                          exclude: cost
                  always: no-secrets
                  callers:
                    - role: ADMIN
                      profile: staff
                    - profile: customer
                """, Shop.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void aNamedProfileShapesTheResponse() {
        assertThat(app.body("/orders/7"))
                .isEqualTo("{'id':7,'status':'PAID','user':{'name':'Ann','address':{'city':'Leeds','zip':'LS1'}}}");
    }

    @Test
    void theClientNarrowsIt() {
        assertThat(app.body("/orders/7?fields=id,user(name,address.city)"))
                .isEqualTo("{'id':7,'user':{'name':'Ann','address':{'city':'Leeds'}}}");
    }

    @Test
    void theClientCanPickASelectableProfile() {
        assertThat(app.body("/full-orders/7?profile=order-summary")).isEqualTo(app.body("/orders/7"));
    }

    @Test
    void pathsStartInsideAPage() {
        assertThat(app.body("/transactions?exclude=user.password,items.-1"))
                .isEqualTo("{'content':[{'id':9,'user':{'id':1,'username':'ann','name':'Ann',"
                        + "'address':{'city':'Leeds','zip':'LS1'},'card':{'number':'**********'},"
                        + "'registeredAt':'2020','lastLogin':'2026'},'items':[{'sku':'A'}]}],"
                        + "'page':{'size':20,'number':0,'totalElements':1,'totalPages':1}}");
    }

    @Test
    void theCallersProfileDecidesWhoSeesCosts() {
        assertThat(app.body("/full-orders/7?fields=items")).isEqualTo("{'items':[{'sku':'A'},{'sku':'B'}]}");
        assertThat(app.body("/full-orders/7?fields=items", ADMIN))
                .isEqualTo("{'items':[{'sku':'A','cost':3},{'sku':'B','cost':4}]}");
    }

    @Test
    void theFirstAlternativeThatMatchesIsUsed() {
        String own =
                "{'id':1,'username':'ann','name':'Ann','address':{'city':'Leeds','zip':'LS1'},'card':{'number':'**********'}";

        assertThat(app.body("/users/ann")).isEqualTo("{'id':1,'name':'Ann'}");
        assertThat(app.body("/users/ann", "X-User", "bob:ROLE_USER")).isEqualTo("{'id':1,'name':'Ann'}");
        assertThat(app.body("/users/ann", "X-User", "ann:ROLE_USER")).isEqualTo(own + "}");
        assertThat(app.body("/users/ann", ADMIN)).isEqualTo(own + ",'registeredAt':'2020','lastLogin':'2026'}");
        assertThat(app.get("/users/ann").headers().allValues("Vary")).contains("Authorization, Cookie");
    }
}

package dev.pare.benchmarks;

import java.util.List;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** The same orders as records. */
public final class Records {
    private Records() {}

    public record Order(long id, String status, String placed, User user, List<Item> items) {}

    public record User(long id, String name, String email, String password, String ssn, Address address) {}

    public record Address(String street, String city, String zip) {}

    public record Item(String sku, String title, int quantity, long price, long cost) {}

    static List<Order> orders(int count) {
        return JsonMapper.shared().convertValue(Beans.orders(count), new TypeReference<List<Order>>() {});
    }
}

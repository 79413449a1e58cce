package dev.pare.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** What Pare replaces: a class for each view, and the code that fills it. Plain loops, to be a hard baseline. */
public final class Dtos {
    private Dtos() {}

    public record Order(long id, String status, String placed, User user, List<Item> items) {}

    public record User(long id, String name, String email, Address address) {}

    public record Address(String street, String city, String zip) {}

    public record Item(String sku, String title, int quantity, long price) {}

    public record Summary(long id, String status, Name user) {}

    public record Name(String name) {}

    static List<Order> redacted(List<Beans.Order> orders) {
        List<Order> dtos = new ArrayList<>(orders.size());
        for (Beans.Order order : orders) {
            dtos.add(redacted(order));
        }
        return dtos;
    }

    static Order redacted(Beans.Order order) {
        List<Item> items = new ArrayList<>(order.getItems().size());
        for (Beans.Item item : order.getItems()) {
            items.add(new Item(item.getSku(), item.getTitle(), item.getQuantity(), item.getPrice()));
        }
        Beans.User user = order.getUser();
        Beans.Address at = user.getAddress();
        Address address = new Address(at.getStreet(), at.getCity(), at.getZip());
        return new Order(
                order.getId(),
                order.getStatus(),
                order.getPlaced(),
                new User(user.getId(), user.getName(), user.getEmail(), address),
                items);
    }

    static List<Summary> narrow(List<Beans.Order> orders) {
        List<Summary> dtos = new ArrayList<>(orders.size());
        for (Beans.Order order : orders) {
            dtos.add(new Summary(
                    order.getId(), order.getStatus(), new Name(order.getUser().getName())));
        }
        return dtos;
    }
}

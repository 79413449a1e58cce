package dev.pare.benchmarks;

import com.fasterxml.jackson.annotation.JsonView;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The orders as classes with getters. The views are there for the {@code @JsonView} contender alone. */
public final class Beans {
    private Beans() {}

    interface Narrow {}

    interface Redacted extends Narrow {}

    interface Full extends Redacted {}

    public static final class Order {
        private final long id;
        private final String status;
        private final String placed;
        private final User user;
        private final List<Item> items;

        Order(long id, String status, String placed, User user, List<Item> items) {
            this.id = id;
            this.status = status;
            this.placed = placed;
            this.user = user;
            this.items = items;
        }

        @JsonView(Narrow.class)
        public long getId() {
            return id;
        }

        @JsonView(Narrow.class)
        public String getStatus() {
            return status;
        }

        @JsonView(Redacted.class)
        public String getPlaced() {
            return placed;
        }

        @JsonView(Narrow.class)
        public User getUser() {
            return user;
        }

        @JsonView(Redacted.class)
        public List<Item> getItems() {
            return items;
        }
    }

    public static final class User {
        private final long id;
        private final String name;
        private final String email;
        private final String password;
        private final String ssn;
        private final Address address;

        User(long id, String name, String email, String password, String ssn, Address address) {
            this.id = id;
            this.name = name;
            this.email = email;
            this.password = password;
            this.ssn = ssn;
            this.address = address;
        }

        @JsonView(Redacted.class)
        public long getId() {
            return id;
        }

        @JsonView(Narrow.class)
        public String getName() {
            return name;
        }

        @JsonView(Redacted.class)
        public String getEmail() {
            return email;
        }

        @JsonView(Full.class)
        public String getPassword() {
            return password;
        }

        @JsonView(Full.class)
        public String getSsn() {
            return ssn;
        }

        @JsonView(Redacted.class)
        public Address getAddress() {
            return address;
        }
    }

    public static final class Address {
        private final String street;
        private final String city;
        private final String zip;

        Address(String street, String city, String zip) {
            this.street = street;
            this.city = city;
            this.zip = zip;
        }

        @JsonView(Redacted.class)
        public String getStreet() {
            return street;
        }

        @JsonView(Redacted.class)
        public String getCity() {
            return city;
        }

        @JsonView(Redacted.class)
        public String getZip() {
            return zip;
        }
    }

    public static final class Item {
        private final String sku;
        private final String title;
        private final int quantity;
        private final long price;
        private final long cost;

        Item(String sku, String title, int quantity, long price, long cost) {
            this.sku = sku;
            this.title = title;
            this.quantity = quantity;
            this.price = price;
            this.cost = cost;
        }

        @JsonView(Redacted.class)
        public String getSku() {
            return sku;
        }

        @JsonView(Redacted.class)
        public String getTitle() {
            return title;
        }

        @JsonView(Redacted.class)
        public int getQuantity() {
            return quantity;
        }

        @JsonView(Redacted.class)
        public long getPrice() {
            return price;
        }

        @JsonView(Full.class)
        public long getCost() {
            return cost;
        }
    }

    static List<Order> orders(int count) {
        return IntStream.range(0, count).mapToObj(Beans::order).collect(Collectors.toCollection(ArrayList::new));
    }

    static Order order(int n) {
        Address address = new Address(n + " Mill Lane", "Leeds", "LS" + n % 30);
        User user = new User(5000 + n, "User " + n, "user" + n + "@example.com", "hash-" + n, "000-00-" + n, address);
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            items.add(new Item("SKU-" + n + "-" + i, "Product " + i, 1 + i, 1999 + 100L * i, 1200 + 50L * i));
        }
        return new Order(1000 + n, n % 3 == 0 ? "PAID" : "SHIPPED", "2026-01-15T10:30:00Z", user, items);
    }
}

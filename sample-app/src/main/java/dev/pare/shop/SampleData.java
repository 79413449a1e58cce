package dev.pare.shop;

import dev.pare.Exporter;
import dev.pare.shop.order.Order;
import dev.pare.shop.order.OrderRepository;
import dev.pare.shop.product.Product;
import dev.pare.shop.product.ProductRepository;
import dev.pare.shop.user.Address;
import dev.pare.shop.user.User;
import dev.pare.shop.user.UserRepository;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Fills an empty database before the server takes requests. Every user's password is {@code pare}. */
@Component
class SampleData implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(SampleData.class);
    private static final Instant OPENING = Instant.parse("2026-01-05T09:00:00Z");
    private static final List<String> TITLES =
            List.of("Kettle", "Teapot", "Mug", "Saucer", "Tray", "Strainer", "Caddy", "Cosy", "Spoon", "Timer");

    private final UserRepository users;
    private final ProductRepository products;
    private final OrderRepository orders;
    private final PasswordEncoder passwords;
    private final TransactionTemplate transaction;
    private final Exporter exporter;

    SampleData(
            UserRepository users,
            ProductRepository products,
            OrderRepository orders,
            PasswordEncoder passwords,
            TransactionTemplate transaction,
            Exporter exporter) {
        this.users = users;
        this.products = products;
        this.orders = orders;
        this.passwords = passwords;
        this.transaction = transaction;
        this.exporter = exporter;
    }

    @Override
    public void afterSingletonsInstantiated() {
        transaction.executeWithoutResult(status -> {
            if (users.count() == 0) {
                List<User> customers = addUsers();
                addOrders(customers, addProducts());
                // Outside HTTP too, the password stays out with no rule in this line.
                log.info(
                        "Sample data is in. The first user: {}",
                        exporter.of(customers.get(0)).exclude("cards, address").toJson());
            }
        });
    }

    /** Returns the customers. */
    private List<User> addUsers() {
        String password = Objects.requireNonNull(passwords.encode("pare"));
        List<User> all = new ArrayList<>();
        all.add(user(1, "customer", "First Customer", password, User.Role.CUSTOMER));
        all.add(user(2, "support", "Support Desk", password, User.Role.SUPPORT));
        all.add(user(3, "admin", "Shop Admin", password, User.Role.ADMIN));
        for (int n = 4; n <= 22; n++) {
            all.add(user(n, "customer" + n, "Customer " + n, password, User.Role.CUSTOMER));
        }
        return users.saveAll(all).stream()
                .filter(user -> user.getRole() == User.Role.CUSTOMER)
                .toList();
    }

    private static User user(int n, String username, String name, String password, User.Role role) {
        Address address = new Address(n + " Mill Lane", n % 2 == 1 ? "Leeds" : "York", "AB" + n + " 1CD");
        User user = new User(
                username, name, username + "@example.com", password, role, "TAX-" + (7000 + n), address, OPENING);
        user.addCard("Visa", "400000000000" + (1000 + n));
        user.loggedIn(OPENING.plus(n, ChronoUnit.DAYS));
        return user;
    }

    private List<Product> addProducts() {
        return products.saveAll(IntStream.range(0, TITLES.size())
                .mapToObj(n -> new Product(
                        TITLES.get(n),
                        "SKU-" + (100 + n),
                        BigDecimal.valueOf(2999 - 250L * n, 2),
                        n % 2 == 0 ? null : "A " + TITLES.get(n).toLowerCase(Locale.ROOT) + " for every day."))
                .toList());
    }

    private void addOrders(List<User> customers, List<Product> range) {
        for (int n = 0; n < 200; n++) {
            User customer = customers.get(n % customers.size());
            Order order = new Order(
                    n % 3 == 0 ? Order.Status.PAID : Order.Status.SHIPPED, OPENING.plus(n, ChronoUnit.HOURS), customer);
            for (int i = 0; i < 2 + n % 4; i++) {
                Product product = range.get((n + 3 * i) % range.size());
                order.add(product, 1 + i, product.getPrice().subtract(BigDecimal.valueOf(4)));
            }
            order.pay(customer.getCards().get(0));
            if (n % 5 == 0) {
                order.note("Address checked by phone");
            }
            orders.save(order);
        }
    }
}

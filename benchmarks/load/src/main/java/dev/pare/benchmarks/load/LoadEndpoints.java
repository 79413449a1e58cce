package dev.pare.benchmarks.load;

import static dev.pare.ExportProfile.Layer.CALLER;

import dev.pare.ExportProfile;
import dev.pare.Selection;
import dev.pare.shop.order.Order;
import dev.pare.shop.order.OrderRepository;
import dev.pare.spring.JpaFetcher;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** One page of the shop's orders, in each of the ways that are compared. */
@RestController
@Transactional(readOnly = true)
@ExportProfile(overrides = CALLER)
public class LoadEndpoints {

    private static final Pageable PAGE = PageRequest.of(0, 50, Sort.by("id"));

    private final OrderRepository orders;
    private final JpaFetcher fetcher;
    private final EntityManager entities;

    public record Summary(long id, Order.Status status, Buyer user, List<Line> items) {}

    public record Buyer(String name) {}

    public record Line(Title product) {}

    public record Title(String title) {}

    /** No login: hashing a password for each request would take longer than all the rest. */
    @Configuration(proxyBeanMethods = false)
    static class Open {
        @Bean
        @org.springframework.core.annotation.Order(0)
        SecurityFilterChain load(HttpSecurity http) {
            return http.securityMatcher("/load/*").build();
        }
    }

    LoadEndpoints(OrderRepository orders, JpaFetcher fetcher, EntityManager entities) {
        this.orders = orders;
        this.fetcher = fetcher;
        this.entities = entities;
    }

    @GetMapping("/load/entities")
    public Page<Order> entities(Selection selection) {
        return fetcher.fetch(selection, () -> orders.findAll(PAGE));
    }

    /** Loads entities with two tuned queries, and maps them. */
    @GetMapping("/load/mapped")
    public Page<Summary> mapped() {
        List<Order> page = entities.createQuery("select o from Order o join fetch o.user order by o.id", Order.class)
                .setMaxResults(PAGE.getPageSize())
                .getResultList();
        entities.createQuery(
                        "select o from Order o left join fetch o.items i left join fetch i.product where o in :page")
                .setParameter("page", page)
                .getResultList();
        return paged(page.stream()
                .map(order -> new Summary(
                        Objects.requireNonNull(order.getId()),
                        order.getStatus(),
                        new Buyer(order.getUser().getName()),
                        order.getItems().stream()
                                .map(item ->
                                        new Line(new Title(item.getProduct().getTitle())))
                                .toList()))
                .toList());
    }

    /** Selects just the columns that are sent, and makes no entities. */
    @GetMapping("/load/projected")
    public Page<Summary> projected() {
        Map<Long, Summary> page = new LinkedHashMap<>();
        for (Object[] row : entities.createQuery(
                        "select o.id, o.status, o.user.name from Order o order by o.id", Object[].class)
                .setMaxResults(PAGE.getPageSize())
                .getResultList()) {
            page.put(
                    (Long) row[0],
                    new Summary((Long) row[0], (Order.Status) row[1], new Buyer((String) row[2]), new ArrayList<>()));
        }
        for (Object[] row : entities.createQuery(
                        "select i.order.id, i.product.title from Item i where i.order.id in :ids order by i.id",
                        Object[].class)
                .setParameter("ids", page.keySet())
                .getResultList()) {
            Objects.requireNonNull(page.get((Long) row[0])).items().add(new Line(new Title((String) row[1])));
        }
        return paged(List.copyOf(page.values()));
    }

    private Page<Summary> paged(List<Summary> content) {
        return new PageImpl<>(content, PAGE, orders.count());
    }
}

package dev.pare.shop.order;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.pare.ExportFields;
import dev.pare.shop.persistence.BaseEntity;
import dev.pare.shop.product.Product;
import dev.pare.shop.user.Card;
import dev.pare.shop.user.User;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

@Entity
@Table(name = "orders")
@JsonPropertyOrder({"id", "status", "placedAt", "user"})
public class Order extends BaseEntity {

    @Enumerated(EnumType.STRING)
    private Status status;

    private Instant placedAt;

    @ExportFields(include = "id, name, email, address")
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User user;

    @OneToMany(mappedBy = "order", cascade = CascadeType.ALL)
    @OrderBy("id")
    private List<Item> items = new ArrayList<>();

    @ExportFields(exclude = "order, user")
    @OneToMany(mappedBy = "order", cascade = CascadeType.ALL)
    @OrderBy("id")
    private List<Transaction> transactions = new ArrayList<>();

    @ElementCollection
    @OrderColumn
    private List<String> notes = new ArrayList<>();

    @SuppressWarnings("NullAway.Init") // Hibernate fills in the fields.
    protected Order() {}

    public Order(Status status, Instant placedAt, User user) {
        this.status = status;
        this.placedAt = placedAt;
        this.user = user;
    }

    public Status getStatus() {
        return status;
    }

    public Instant getPlacedAt() {
        return placedAt;
    }

    public User getUser() {
        return user;
    }

    public List<Item> getItems() {
        return items;
    }

    public List<Transaction> getTransactions() {
        return transactions;
    }

    public List<String> getNotes() {
        return notes;
    }

    public void add(Product product, int quantity, BigDecimal cost) {
        items.add(new Item(this, product, quantity, product.getPrice(), cost));
    }

    public void pay(Card card) {
        BigDecimal total = items.stream()
                .map(item -> item.getPrice().multiply(BigDecimal.valueOf(item.getQuantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        transactions.add(new Transaction(this, user, card, total));
    }

    /** Adds a note for the staff. */
    public void note(String text) {
        notes.add(text);
    }

    /** How far an order has got. */
    public enum Status {
        PAID,
        SHIPPED
    }
}

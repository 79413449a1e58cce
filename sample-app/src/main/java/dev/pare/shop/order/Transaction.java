package dev.pare.shop.order;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.pare.ExportFields;
import dev.pare.shop.persistence.BaseEntity;
import dev.pare.shop.user.Card;
import dev.pare.shop.user.User;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;

@Entity
@Table(name = "transactions", indexes = @Index(columnList = "order_id"))
@JsonPropertyOrder({"id", "amount"})
public class Transaction extends BaseEntity {

    @ExportFields(include = "id, status")
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Order order;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User user;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Card card;

    private BigDecimal amount;

    @SuppressWarnings("NullAway.Init") // Hibernate fills in the fields.
    protected Transaction() {}

    Transaction(Order order, User user, Card card, BigDecimal amount) {
        this.order = order;
        this.user = user;
        this.card = card;
        this.amount = amount;
    }

    public Order getOrder() {
        return order;
    }

    public User getUser() {
        return user;
    }

    public Card getCard() {
        return card;
    }

    public BigDecimal getAmount() {
        return amount;
    }
}

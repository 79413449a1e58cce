package dev.pare.shop.order;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.pare.ExportFields;
import dev.pare.ExportHidden;
import dev.pare.shop.persistence.BaseEntity;
import dev.pare.shop.product.Product;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;

@Entity
@Table(name = "items", indexes = @Index(columnList = "order_id"))
@JsonPropertyOrder({"id", "product", "quantity", "price"})
public class Item extends BaseEntity {

    @ExportHidden
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Order order;

    @ExportFields(include = "id, title, sku")
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Product product;

    private int quantity;

    private BigDecimal price;

    private BigDecimal cost;

    @SuppressWarnings("NullAway.Init") // Hibernate fills in the fields.
    protected Item() {}

    Item(Order order, Product product, int quantity, BigDecimal price, BigDecimal cost) {
        this.order = order;
        this.product = product;
        this.quantity = quantity;
        this.price = price;
        this.cost = cost;
    }

    public Order getOrder() {
        return order;
    }

    public Product getProduct() {
        return product;
    }

    public int getQuantity() {
        return quantity;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public BigDecimal getCost() {
        return cost;
    }
}

package dev.pare.shop.product;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.pare.shop.persistence.BaseEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "products")
@JsonPropertyOrder({"id", "title"})
public class Product extends BaseEntity {

    private String title;

    private String sku;

    private BigDecimal price;

    private @Nullable String longDescription;

    @SuppressWarnings("NullAway.Init") // Hibernate fills in the fields.
    protected Product() {}

    public Product(String title, String sku, BigDecimal price, @Nullable String longDescription) {
        this.title = title;
        this.sku = sku;
        this.price = price;
        this.longDescription = longDescription;
    }

    public String getTitle() {
        return title;
    }

    public String getSku() {
        return sku;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public @Nullable String getLongDescription() {
        return longDescription;
    }
}

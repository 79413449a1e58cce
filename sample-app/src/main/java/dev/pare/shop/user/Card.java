package dev.pare.shop.user;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.pare.ExportHidden;
import dev.pare.shop.persistence.BaseEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;

@Entity
@Table(name = "cards", indexes = @Index(columnList = "owner_id"))
@JsonPropertyOrder("id")
public class Card extends BaseEntity {

    @ExportHidden
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User owner;

    private String brand;

    private String number;

    @SuppressWarnings("NullAway.Init") // Hibernate fills in the fields.
    protected Card() {}

    Card(User owner, String brand, String number) {
        this.owner = owner;
        this.brand = brand;
        this.number = number;
    }

    public User getOwner() {
        return owner;
    }

    public String getBrand() {
        return brand;
    }

    public String getNumber() {
        return number;
    }
}

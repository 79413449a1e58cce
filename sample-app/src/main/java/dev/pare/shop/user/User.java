package dev.pare.shop.user;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.shop.persistence.BaseEntity;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "users")
@JsonPropertyOrder({"id", "username", "name", "email"})
public class User extends BaseEntity {

    @Column(unique = true)
    private String username;

    private String name;

    private String email;

    private String password;

    @ExportHidden(unlessRoles = {"ADMIN", "SUPPORT"})
    @Enumerated(EnumType.STRING)
    private Role role;

    @ExportMasked(unlessRoles = "ADMIN")
    private @Nullable String taxId;

    @Embedded
    private Address address;

    private Instant registeredAt;

    private @Nullable Instant lastLogin;

    @OneToMany(mappedBy = "owner", cascade = CascadeType.ALL)
    @OrderBy("id")
    private List<Card> cards = new ArrayList<>();

    @SuppressWarnings("NullAway.Init") // Hibernate fills in the fields.
    protected User() {}

    public User(
            String username,
            String name,
            String email,
            String password,
            Role role,
            @Nullable String taxId,
            Address address,
            Instant registeredAt) {
        this.username = username;
        this.name = name;
        this.email = email;
        this.password = password;
        this.role = role;
        this.taxId = taxId;
        this.address = address;
        this.registeredAt = registeredAt;
    }

    public String getUsername() {
        return username;
    }

    public String getName() {
        return name;
    }

    public String getEmail() {
        return email;
    }

    public String getPassword() {
        return password;
    }

    public Role getRole() {
        return role;
    }

    public @Nullable String getTaxId() {
        return taxId;
    }

    public Address getAddress() {
        return address;
    }

    public Instant getRegisteredAt() {
        return registeredAt;
    }

    public @Nullable Instant getLastLogin() {
        return lastLogin;
    }

    public List<Card> getCards() {
        return cards;
    }

    public void addCard(String brand, String number) {
        cards.add(new Card(this, brand, number));
    }

    public void loggedIn(Instant at) {
        lastLogin = at;
    }

    /** What a user may do. */
    public enum Role {
        CUSTOMER,
        SUPPORT,
        ADMIN
    }
}

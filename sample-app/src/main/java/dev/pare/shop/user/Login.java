package dev.pare.shop.user;

import java.util.Objects;
import org.springframework.security.core.authority.AuthorityUtils;

/** The user behind a request. */
public final class Login extends org.springframework.security.core.userdetails.User {

    private static final long serialVersionUID = 1L;

    private final long id;
    private final boolean staff;

    public Login(dev.pare.shop.user.User user) {
        super(user.getUsername(), user.getPassword(), AuthorityUtils.createAuthorityList("ROLE_" + user.getRole()));
        this.id = Objects.requireNonNull(user.getId());
        this.staff = user.getRole() != dev.pare.shop.user.User.Role.CUSTOMER;
    }

    public long id() {
        return id;
    }

    /** The staff see everyone's orders; a customer sees their own. */
    public boolean isStaff() {
        return staff;
    }
}

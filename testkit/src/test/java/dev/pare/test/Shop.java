package dev.pare.test;

import static dev.pare.ExportProfile.Layer.CALLER;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.pare.ExportEnvelope;
import dev.pare.ExportFields;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.ExportProfile;
import dev.pare.Profile;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** An application with one of each thing that the report must describe. Its handlers are never called. */
@EnableAutoConfiguration
@RestController
class Shop {

    record Card(String number) {}

    record Address(
            String city,
            @ExportMasked(unlessAuthorities = "SCOPE_geo") String zip) {}

    record User(
            String name,
            String password,
            Card card,

            @ExportHidden(unlessRoles = {"HR", "ROLE_ADMIN"})
            Address home,

            @ExportHidden(unless = "principal != null and principal.name == name")
            String email) {}

    record Folder(
            String name, @ExportFields(exclude = "children") Folder parent, List<Folder> children) {}

    record Item(String sku, int cost) {}

    record Basket(
            List<Item> items, List<String> codes, Map<String, Card> cards, Map<String, Object> extra, JsonNode tree) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({@JsonSubTypes.Type(Dog.class), @JsonSubTypes.Type(Cat.class)})
    interface Pet {}

    record Dog(@JsonUnwrapped(prefix = "tag ") Card tag) implements Pet {}

    static class Cat implements Pet {
        public int lives;

        @JsonAnyGetter
        public Map<String, Object> others() {
            return Map.of();
        }
    }

    record Login(String name, String password) {}

    record Reply<T>(@ExportEnvelope T data, Login actor) {}

    interface Named {
        String getName();
    }

    record Team(Named lead, Named deputy) {}

    @GetMapping("/team")
    @ExportProfile(include = "lead,deputy.name")
    Team team() {
        return null;
    }

    @GetMapping("/today")
    Reply<LocalDate> today() {
        return null;
    }

    @Bean
    Profile safe() {
        return Profile.named("safe").exclude("**.password").build();
    }

    @Bean
    Profile customer() {
        return Profile.named("customer")
                .type(Card.class, card -> card.mask("number"))
                .build();
    }

    @Bean
    Profile brief() {
        return Profile.named("brief").include("name,card").build();
    }

    @GetMapping("/users/{name}")
    @ExportProfile(roles = "ADMIN", overrides = CALLER)
    @ExportProfile(exclude = "home", when = "returnObject.name == principal?.name")
    @ExportProfile("brief")
    User user() {
        return null;
    }

    @GetMapping("/folders")
    List<Folder> folders() {
        return null;
    }

    @GetMapping("/basket")
    @ExportProfile(
            include = "items,codes,cards.main,extra(a.b,x*),tree",
            exclude = "items.0.cost,tree.token",
            mask = "codes.*",
            overrides = CALLER)
    Basket basket() {
        return null;
    }

    @GetMapping("/search")
    @ExportProfile(include = "**.hit.id")
    Map<String, Object> search() {
        return null;
    }

    @GetMapping("/pets")
    Reply<List<Pet>> pets() {
        return null;
    }

    @GetMapping("/ping")
    String ping() {
        return null;
    }

    @GetMapping(path = "/ping", params = "empty")
    @ExportProfile(exclude = "*")
    Item emptyPing() {
        return null;
    }
}

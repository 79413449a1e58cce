package dev.pare.jpa;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.pare.ExportHidden;
import dev.pare.ExportProfile;
import dev.pare.PareException;
import dev.pare.Selection;
import dev.pare.spring.JpaFetcher;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application with the mappings that the shop does not have. */
@EnableAutoConfiguration
@RestController
class Library {

    private final EntityManager entities;
    private final JpaFetcher fetcher;

    Library(EntityManager entities, JpaFetcher fetcher) {
        this.entities = entities;
        this.fetcher = fetcher;
    }

    @Entity(name = "Person")
    @JsonIgnoreProperties("hibernateLazyInitializer")
    public static class Person {
        @Id
        int id;

        String password = "secret";

        @ExportHidden
        String pin = "secret";

        @ManyToOne(fetch = FetchType.LAZY)
        Person mentor;

        public int getId() {
            return id;
        }

        public String getPassword() {
            return password;
        }

        public String getPin() {
            return pin;
        }

        public Person getMentor() {
            return mentor;
        }
    }

    @Entity(name = "Editor")
    public static class Editor extends Person {
        @ElementCollection
        List<String> topics = new ArrayList<>(List.of("maps"));

        @Override
        @ExportHidden
        public String getPassword() {
            return password;
        }

        public List<String> getTopics() {
            return topics;
        }
    }

    @Embeddable
    public static class Loan {
        @ManyToOne(fetch = FetchType.LAZY)
        Person borrower;

        @ElementCollection
        List<String> reminders = new ArrayList<>(List.of("first"));

        public Person getBorrower() {
            return borrower;
        }

        public List<String> getReminders() {
            return reminders;
        }
    }

    @Entity(name = "Book")
    public static class Book {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Person author;

        @Embedded
        Loan loan = new Loan();

        @ManyToMany
        @JoinTable(name = "credits")
        @MapKeyColumn(name = "task")
        Map<String, Person> credits = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "readers")
        @OrderBy("id")
        List<Person> readers = new ArrayList<>();

        public int getId() {
            return id;
        }

        @JsonProperty("written_by")
        public Person getAuthor() {
            return author;
        }

        @JsonUnwrapped(prefix = "loan_")
        public Loan getLoan() {
            return loan;
        }

        public Map<String, Person> getCredits() {
            return credits;
        }

        public List<Person> getReaders() {
            return readers;
        }
    }

    /** People 1 to 3, each the mentor of the one before, and books with the same people. */
    static void fill(EntityManager entities, int books) {
        List<Person> people = List.of(new Person(), new Person(), new Editor());
        for (int i = 2; i >= 0; i--) {
            people.get(i).id = i + 1;
            people.get(i).mentor = i == 2 ? null : people.get(i + 1);
            entities.persist(people.get(i));
        }
        for (int id = 1; id <= books; id++) {
            Book book = new Book();
            book.id = id;
            book.author = people.get(0);
            book.loan.borrower = people.get(1);
            book.credits.put("index", people.get(0));
            book.readers.add(people.get(1));
            entities.persist(book);
        }
    }

    @Bean
    static SecurityFilterChain open(HttpSecurity http) {
        return http.build();
    }

    @GetMapping("/books")
    List<Book> books(@RequestParam(defaultValue = "1") int size, Selection selection) {
        return fetcher.fetch(
                selection,
                () -> entities.createQuery("from Book order by id", Book.class)
                        .setMaxResults(size)
                        .getResultList());
    }

    @GetMapping("/by-path")
    @ExportProfile(exclude = "password, mentor.password, mentor.mentor")
    Person byPath(Selection selection) {
        return proxy(selection);
    }

    @GetMapping("/by-type")
    @ExportProfile(value = "by-type", exclude = "mentor.mentor")
    Person byType(Selection selection) {
        return proxy(selection);
    }

    @GetMapping("/by-include")
    @ExportProfile(include = "id, mentor.id")
    Person byInclude(Selection selection) {
        return proxy(selection);
    }

    @GetMapping("/at-any-depth")
    @ExportProfile(exclude = "**.password, mentor.mentor")
    Person atAnyDepth(Selection selection) {
        return proxy(selection);
    }

    private Person proxy(Selection selection) {
        return fetcher.fetch(selection, () -> entities.getReference(Person.class, 1));
    }

    public record Shelf(String label, List<Book> books) {}

    @GetMapping("/shelves")
    List<Shelf> shelves(Selection selection) {
        return fetcher.fetch(
                selection,
                () -> Stream.of(1, 2, 3)
                        .map(id -> new Shelf("s", List.of(entities.find(Book.class, id))))
                        .toList());
    }

    /** A proxy of {@code Person} with an editor behind it. */
    @GetMapping("/editor")
    @ExportProfile(include = "id, password")
    Person editor(Selection selection) {
        return fetcher.fetch(selection, () -> entities.getReference(Person.class, 3));
    }

    @GetMapping("/wrong-type")
    String wrongType(Selection selection) {
        try {
            return fetcher.fetch(selection, () -> entities.find(Book.class, 1)).toString();
        } catch (PareException e) {
            return e.getMessage();
        }
    }
}

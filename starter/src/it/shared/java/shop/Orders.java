package shop;

import com.fasterxml.jackson.annotation.JsonView;
import dev.pare.ExportProfile;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import shop.Model.Order;
import shop.Model.Reply;

@RestController
public class Orders {

    @GetMapping("/order")
    Order order() {
        return Model.ORDER;
    }

    @GetMapping("/summary")
    @ExportProfile("summary")
    Order summary() {
        return Model.ORDER;
    }

    @GetMapping("/entity")
    ResponseEntity<Order> entity() {
        return ResponseEntity.ok(Model.ORDER);
    }

    @GetMapping("/optional")
    Optional<Order> optional() {
        return Optional.of(Model.ORDER);
    }

    @GetMapping("/future")
    CompletableFuture<Order> future() {
        return CompletableFuture.supplyAsync(this::order);
    }

    @GetMapping("/mono")
    Mono<Order> mono() {
        return Mono.just(Model.ORDER);
    }

    @GetMapping("/flux")
    Flux<Order> flux() {
        return Flux.just(Model.ORDER, Model.ORDER).publishOn(Schedulers.boundedElastic());
    }

    @GetMapping("/reply")
    Reply<List<Order>> reply() {
        return new Reply<>("OK", List.of(Model.ORDER));
    }

    @GetMapping("/map")
    Map<String, Object> map() {
        return Map.of("login", Map.of("password", "hunter2"));
    }

    @GetMapping("/viewed")
    @JsonView(Model.Brief.class)
    @ExportProfile(mask = "name")
    Model.Viewed viewed() {
        return new Model.Viewed("Ann", "hunter2", "x");
    }

    @GetMapping("/conflict")
    ResponseEntity<Order> conflict() {
        return ResponseEntity.status(409).body(Model.ORDER);
    }

    @GetMapping("/probe")
    Model.Probe probe() {
        return new Model.Probe();
    }

    @GetMapping("/faulty")
    Model.Faulty faulty(@RequestParam int after) {
        return new Model.Faulty(Collections.nCopies(after, Model.ORDER), "on purpose");
    }

    @GetMapping("/mine")
    @ExportProfile(when = "principal != null and returnObject.user.name == principal.name")
    @ExportProfile(include = "id")
    Order mine() {
        return Model.ORDER;
    }

    @GetMapping("/thrown")
    @ExportProfile(exclude = "user.name")
    Order thrown() {
        throw new UnsupportedOperationException();
    }

    @ExceptionHandler
    ProblemDetail problem(UnsupportedOperationException e) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "taken");
        problem.setProperty("user", Model.ANN);
        return problem;
    }
}

package shop.mvc.formats;

import dev.pare.ExportProfile;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import shop.Model;
import shop.Model.Order;

@RestController
@ExportProfile(exclude = "user.card")
class Envelopes {

    @GetMapping("/page")
    Page<Order> page() {
        return new PageImpl<>(List.of(Model.ORDER), PageRequest.of(0, 5), 11);
    }

    @GetMapping("/model")
    EntityModel<Order> model() {
        return EntityModel.of(Model.ORDER, Link.of("/self"));
    }

    @GetMapping("/models")
    CollectionModel<EntityModel<Order>> models() {
        return CollectionModel.of(List.of(model()), Link.of("/all"));
    }

    @GetMapping("/stream")
    Stream<Order> stream() {
        return Stream.of(Model.ORDER);
    }
}

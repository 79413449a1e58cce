package dev.pare.spring.mvc;

import static dev.pare.spring.mvc.Models.ORDER;
import static dev.pare.spring.mvc.Models.SHAPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.pare.spring.mvc.Models.Order;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A controller's test sees what its clients will. */
@WebMvcTest(
        properties = {
            "pare.profiles.safe.exclude=user.password, onlyInAnotherController",
            "pare.always=safe",
            "logging.level.root=warn",
            "spring.main.banner-mode=off"
        })
@AutoConfigureMockMvc(addFilters = false)
@ContextConfiguration(classes = SliceTest.Orders.class)
class SliceTest {

    @RestController
    static class Orders {
        @GetMapping("/order")
        Order order() {
            return ORDER;
        }

        @GetMapping("/later")
        Callable<Order> later() {
            return () -> ORDER;
        }
    }

    @Autowired
    MockMvc mvc;

    private String body(RequestBuilder request) throws Exception {
        return mvc.perform(request)
                .andReturn()
                .getResponse()
                .getContentAsString()
                .replace('"', '\'');
    }

    @Test
    void responsesAreShaped() throws Exception {
        assertThat(body(get("/order"))).isEqualTo(SHAPED);
        assertThat(body(get("/order?fields=id"))).isEqualTo("{'id':7}");
        assertThat(body(get("/order").param("fields", "id"))).isEqualTo("{'id':7}");
        assertThat(body(asyncDispatch(mvc.perform(get("/later?fields=user")).andReturn())))
                .isEqualTo("{'user':{'name':'Ann'}}");
    }
}

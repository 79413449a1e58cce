package shop.mvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.MockMvc;
import shop.Model;

/** What holds in a {@code @WebMvcTest}, whose package differs between the lines of Boot. */
public abstract class InSlice {

    @Autowired
    MockMvc mvc;

    @Test
    void responsesAreShaped() throws Exception {
        assertThat(body("/order")).isEqualTo(Model.SHAPED);
        assertThat(body("/order?fields=id")).isEqualTo("{'id':7}");
    }

    private String body(String path) throws Exception {
        return mvc.perform(get(path))
                .andReturn()
                .getResponse()
                .getContentAsString()
                .replace('"', '\'');
    }
}

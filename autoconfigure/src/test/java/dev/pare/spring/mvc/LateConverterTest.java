package dev.pare.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.ExportHidden;
import dev.pare.spring.TestApp;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

class LateConverterTest {

    record Login(String name, @ExportHidden String password) {}

    @RestController
    static class Handlers {
        @GetMapping("/events")
        SseEmitter events() throws IOException {
            SseEmitter emitter = new SseEmitter();
            emitter.send(new Login("ann", "s3cret"), MediaType.APPLICATION_JSON);
            emitter.complete();
            return emitter;
        }
    }

    @Test
    void emitterIsShapedByAConverterThatWasAddedAfterStartUp() {
        try (TestApp app = TestApp.start("", Handlers.class)) {
            app.context()
                    .getBean(RequestMappingHandlerAdapter.class)
                    .getMessageConverters()
                    .add(2, new JacksonJsonHttpMessageConverter());

            assertThat(app.body("/events")).isEqualTo("data: {'name':'ann'}\n\n");
        }
    }
}

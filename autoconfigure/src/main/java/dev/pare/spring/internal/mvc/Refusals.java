package dev.pare.spring.internal.mvc;

import dev.pare.spring.internal.layers.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/**
 * Sends a refusal as a problem detail. It is written here and not thrown, since an application's catch-all exception
 * handler would turn it into a 500, and Boot's error page would leave out what the client needs to know.
 */
final class Refusals {

    private static final JsonMapper JSON = new JsonMapper();

    private Refusals() {}

    static void send(Refusal refusal, HttpServletRequest request, HttpServletResponse response) throws IOException {
        byte[] problem = JSON.writeValueAsBytes(JSON.createObjectNode()
                .put("title", HttpStatus.BAD_REQUEST.getReasonPhrase())
                .put("status", HttpStatus.BAD_REQUEST.value())
                .put("detail", refusal.getMessage())
                .put("instance", request.getRequestURI())
                .put("parameter", refusal.parameter())
                .put("position", refusal.position()));
        response.setStatus(HttpStatus.BAD_REQUEST.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(problem.length);
        response.getOutputStream().write(problem);
    }
}

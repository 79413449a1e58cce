package dev.pare.benchmarks;

import dev.pare.spring.autoconfigure.PareAutoConfiguration;
import dev.pare.spring.autoconfigure.PareWebMvcAutoConfiguration;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.core.env.MapPropertySource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Boot's Spring MVC with the {@link Handlers}, called at its {@code DispatcherServlet}. There is no container and no
 * socket, whose time would be the same on both sides and only bring each ratio nearer to 1.
 */
final class Application {

    private final AnnotationConfigWebApplicationContext context = new AnnotationConfigWebApplicationContext();
    private final MockServletContext container = new MockServletContext();
    private final DispatcherServlet servlet;

    @ImportAutoConfiguration({
        JacksonAutoConfiguration.class,
        HttpMessageConvertersAutoConfiguration.class,
        DispatcherServletAutoConfiguration.class,
        WebMvcAutoConfiguration.class
    })
    static class Mvc {}

    @ImportAutoConfiguration({PareAutoConfiguration.class, PareWebMvcAutoConfiguration.class})
    static class Pare {}

    private Application(Class<?>... sources) {
        LoggingSystem.get(getClass().getClassLoader()).setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.WARN);
        context.setServletContext(container);
        // Boot would find Blackbird, which is here for one comparison only.
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("benchmark", Map.of("spring.jackson.find-and-add-modules", false)));
        context.register(sources);
        context.refresh();
        servlet = context.getBean(DispatcherServlet.class);
        try {
            servlet.init(new MockServletConfig(container));
        } catch (ServletException e) {
            throw new IllegalStateException(e);
        }
    }

    static Application withPare() {
        return new Application(Handlers.class, Mvc.class, Pare.class);
    }

    static Application withoutPare() {
        return new Application(Handlers.class, Mvc.class);
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    Contender get(String path, String query) {
        return out -> {
            MockHttpServletRequest request = new MockHttpServletRequest(container, "GET", path);
            request.setQueryString(query.isEmpty() ? null : query);
            request.addHeader("Accept", "application/json");
            try {
                servlet.service(request, new Response(out));
            } catch (ServletException e) {
                throw new IOException(e);
            }
        };
    }

    /** The mock's own stream copies a byte at a time. */
    private static final class Response extends MockHttpServletResponse {
        private final ServletOutputStream body;

        Response(OutputStream out) {
            this.body = new ServletOutputStream() {
                @Override
                public void write(int b) throws IOException {
                    out.write(b);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    out.write(bytes, offset, length);
                }

                @Override
                public boolean isReady() {
                    return true;
                }

                @Override
                public void setWriteListener(WriteListener listener) {
                    throw new UnsupportedOperationException("The benchmarks' handlers all block");
                }
            };
        }

        @Override
        public ServletOutputStream getOutputStream() {
            return body;
        }
    }
}

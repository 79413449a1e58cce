package shop.mvc.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.security.Principal;
import java.util.Base64;
import org.springframework.stereotype.Component;

/** Logs users in as a servlet container would, for the projects that have no Spring Security. */
@Component
class ContainerLogin implements Filter {

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String header = ((HttpServletRequest) request).getHeader("Authorization");
        if (header == null) {
            chain.doFilter(request, response);
            return;
        }
        String name = new String(Base64.getDecoder().decode(header.substring("Basic ".length())), UTF_8).split(":")[0];
        chain.doFilter(
                new HttpServletRequestWrapper((HttpServletRequest) request) {
                    @Override
                    public Principal getUserPrincipal() {
                        return () -> name;
                    }

                    @Override
                    public boolean isUserInRole(String role) {
                        return name.equals("admin") && role.equals("ADMIN");
                    }
                },
                response);
    }
}

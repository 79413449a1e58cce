package dev.pare.spring.internal.routes;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/** The application's annotated handlers. */
public interface Routes {

    /** The requests that a handler answers; with no methods, those of any. */
    record Route(Set<RequestMethod> methods, Set<String> patterns, HandlerMethod handler) {}

    Stream<Route> all();

    /** Whether there are functional endpoints too. */
    boolean hasFunctional();

    /** The values that functional endpoints have for an attribute. */
    List<Object> functionalAttributes(String name);
}

package dev.pare.spring.internal.routes;

import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Spring MVC's routes. */
public record MvcRoutes(ListableBeanFactory beans) implements Routes {

    @Override
    public Stream<Route> all() {
        return beans.getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .map(mapped -> new Route(
                        mapped.getKey().getMethodsCondition().getMethods(),
                        mapped.getKey().getPatternValues(),
                        mapped.getValue()));
    }

    @Override
    public boolean hasFunctional() {
        return beans.getBeanNamesForType(RouterFunction.class).length > 0;
    }
}

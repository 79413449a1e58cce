package dev.pare.spring.internal.routes;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;

/** WebFlux's routes. */
public record FluxRoutes(ListableBeanFactory beans) implements Routes {

    @Override
    public Stream<Route> all() {
        return beans.getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .map(mapped -> new Route(
                        mapped.getKey().getMethodsCondition().getMethods(),
                        mapped.getKey().getPatternsCondition().getPatterns().stream()
                                .map(PathPattern::getPatternString)
                                .collect(Collectors.toSet()),
                        mapped.getValue()));
    }

    @Override
    public boolean hasFunctional() {
        return beans.getBeanNamesForType(RouterFunction.class).length > 0;
    }
}

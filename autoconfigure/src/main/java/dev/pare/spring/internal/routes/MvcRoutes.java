package dev.pare.spring.internal.routes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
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

    @Override
    public List<Object> functionalAttributes(String name) {
        Attribute attribute = new Attribute(name, new ArrayList<>());
        beans.getBeansOfType(RouterFunction.class).values().forEach(router -> router.accept(attribute));
        return attribute.values();
    }

    private record Attribute(String name, List<Object> values) implements RouterFunctions.Visitor {

        @Override
        public void attributes(Map<String, Object> attributes) {
            Optional.ofNullable(attributes.get(name)).ifPresent(values::add);
        }

        @Override
        public void startNested(RequestPredicate predicate) {}

        @Override
        public void endNested(RequestPredicate predicate) {}

        @Override
        public void route(RequestPredicate predicate, HandlerFunction<?> handler) {}

        @Override
        public void resources(Function<ServerRequest, Optional<Resource>> lookup) {}

        @Override
        public void unknown(RouterFunction<?> router) {}
    }
}

package dev.pare.spring.internal.flux;

import dev.pare.spring.internal.web.HandlerChecks;
import dev.pare.spring.internal.web.ReturnTypes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.ui.Model;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.reactive.result.view.Fragment;
import org.springframework.web.reactive.result.view.FragmentsRendering;
import org.springframework.web.reactive.result.view.Rendering;
import org.springframework.web.reactive.result.view.View;

/** Says what WebFlux's handlers can return, and gathers them for the start-up checks. */
public final class FluxHandlers implements HandlerChecks.Source {

    public static final ReturnTypes RETURN_TYPES = new ReturnTypes(
            List.of(),
            List.of(Rendering.class, View.class, Model.class, Fragment.class, FragmentsRendering.class),
            List.of(DataBuffer.class, ByteBuffer.class),
            List.of(ServerResponse.class));

    private final ListableBeanFactory beans;

    public FluxHandlers(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Stream<HandlerMethod> annotated() {
        return beans.getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().values().stream());
    }

    @Override
    public boolean hasFunctional() {
        return beans.getBeanNamesForType(RouterFunction.class).length > 0;
    }
}

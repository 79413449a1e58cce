package dev.pare.spring.internal.mvc;

import dev.pare.internal.check.RuleChecks;
import dev.pare.internal.definition.Problems;
import dev.pare.spring.internal.check.EndpointChecks;
import dev.pare.spring.internal.check.StartupChecks;
import dev.pare.spring.internal.layers.AnnotationReader;
import dev.pare.spring.internal.layers.Endpoint;
import dev.pare.spring.internal.layers.Resolver;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Gathers Spring MVC's handlers for the start-up checks. */
public final class MvcChecks implements StartupChecks.Check {

    /** A bean whose presence says that only some of the application's controllers are loaded. */
    public static final class Slice {}

    private final ListableBeanFactory beans;
    private final Endpoints endpoints;
    private final Resolver resolver;

    public MvcChecks(ListableBeanFactory beans, Endpoints endpoints, Resolver resolver) {
        this.beans = beans;
        this.endpoints = endpoints;
        this.resolver = resolver;
    }

    @Override
    public void run(RuleChecks rules, Problems problems) {
        Set<Endpoint> all = new LinkedHashSet<>();
        Set<Method> mapped = new HashSet<>();
        for (RequestMappingInfoHandlerMapping mapping :
                beans.getBeansOfType(RequestMappingInfoHandlerMapping.class).values()) {
            mapping.getHandlerMethods().values().stream()
                    .sorted(Comparator.comparing(HandlerMethod::toString))
                    .forEach(handler -> {
                        all.add(endpoints.read(handler.getBeanType(), handler.getMethod(), problems));
                        mapped.add(handler.getMethod());
                    });
        }
        if (beans.getBeanNamesForType(RouterFunction.class).length > 0) {
            all.add(Endpoints.FUNCTIONAL);
        }
        EndpointChecks checks = new EndpointChecks(resolver, rules, problems);
        Stream.of(Controller.class, ControllerAdvice.class)
                .flatMap(kind -> Arrays.stream(beans.getBeanNamesForAnnotation(kind)))
                .flatMap(name -> Stream.ofNullable(beans.getType(name)))
                .map(ClassUtils::getUserClass)
                .distinct()
                .forEach(type -> checkOtherMethods(type, mapped, checks, problems));
        checks.run(all, beans.getBeanNamesForType(Slice.class).length > 0);
    }

    private void checkOtherMethods(Class<?> type, Set<Method> mapped, EndpointChecks checks, Problems problems) {
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            if (AnnotatedElementUtils.hasAnnotation(method, ExceptionHandler.class)) {
                checks.addExceptionHandler(endpoints.read(type, method, problems));
            } else if (!mapped.contains(method)
                    && !AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)
                    && AnnotationReader.all(method).findAny().isPresent()) {
                problems.error(
                        "@ExportProfile on " + type.getName() + "#" + method.getName(),
                        "the method handles no request, so the annotation does nothing",
                        "Move it to the method that has the mapping");
            }
        }
    }
}

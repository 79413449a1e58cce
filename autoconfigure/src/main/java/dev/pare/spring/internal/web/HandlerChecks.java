package dev.pare.spring.internal.web;

import dev.pare.internal.check.RuleChecks;
import dev.pare.internal.definition.Problems;
import dev.pare.spring.internal.check.EndpointChecks;
import dev.pare.spring.internal.check.Placement;
import dev.pare.spring.internal.check.StartupChecks;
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
import org.springframework.web.method.HandlerMethod;

/** Reads all of the application's handlers at start-up, and has them checked. */
public final class HandlerChecks implements StartupChecks.Check {

    /** Where a web stack keeps its handlers. */
    public interface Source {

        /** The methods that requests are mapped to. */
        Stream<HandlerMethod> annotated();

        /** Whether there are functional endpoints. */
        boolean hasFunctional();
    }

    private final Source handlers;
    private final ListableBeanFactory beans;
    private final Endpoints endpoints;
    private final Resolver resolver;

    public HandlerChecks(Source handlers, ListableBeanFactory beans, Endpoints endpoints, Resolver resolver) {
        this.handlers = handlers;
        this.beans = beans;
        this.endpoints = endpoints;
        this.resolver = resolver;
    }

    @Override
    public void run(RuleChecks rules, Problems problems) {
        Set<Endpoint> all = new LinkedHashSet<>();
        Set<Method> mapped = new HashSet<>();
        handlers.annotated()
                .sorted(Comparator.comparing(HandlerMethod::toString))
                .forEach(handler -> {
                    all.add(endpoints.read(handler.getBeanType(), handler.getMethod(), problems));
                    mapped.add(handler.getMethod());
                });
        if (handlers.hasFunctional()) {
            all.add(endpoints.functional());
        }
        Placement placement = new Placement(mapped, problems);
        Arrays.stream(beans.getBeanDefinitionNames())
                .flatMap(name -> Stream.ofNullable(beans.getType(name, false)))
                .map(ClassUtils::getUserClass)
                .distinct()
                .forEach(placement::checkBean);
        EndpointChecks checks = new EndpointChecks(resolver, rules, placement, problems);
        Stream.of(Controller.class, ControllerAdvice.class)
                .flatMap(kind -> Arrays.stream(beans.getBeanNamesForAnnotation(kind)))
                .flatMap(name -> Stream.ofNullable(beans.getType(name)))
                .map(ClassUtils::getUserClass)
                .distinct()
                .forEach(type -> addExceptionHandlers(type, checks, problems));
        checks.run(all, beans.getBeanNamesForType(Slice.class).length > 0);
    }

    private void addExceptionHandlers(Class<?> type, EndpointChecks checks, Problems problems) {
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            if (AnnotatedElementUtils.hasAnnotation(method, ExceptionHandler.class)) {
                checks.addExceptionHandler(endpoints.read(type, method, problems));
            }
        }
    }
}

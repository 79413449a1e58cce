package dev.pare.jackson2.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Method;
import java.util.Arrays;

/** Copies mappers. */
final class Mappers {

    private Mappers() {}

    /** A subclass that does not override {@code copy()} refuses it, and is copied as the plain mapper that it configures. */
    static ObjectMapper copy(ObjectMapper original) {
        boolean copiesItself = Arrays.stream(original.getClass().getDeclaredMethods())
                .map(Method::getName)
                .anyMatch("copy"::equals);
        return copiesItself ? original.copy() : new Plain(original);
    }

    private static final class Plain extends ObjectMapper {

        private static final long serialVersionUID = 1L;

        Plain(ObjectMapper original) {
            super(original);
        }
    }
}

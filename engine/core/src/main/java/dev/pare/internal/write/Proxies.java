package dev.pare.internal.write;

import dev.pare.PareException;
import dev.pare.internal.model.Reflection;
import java.lang.reflect.Method;
import java.util.Objects;

/**
 * Finds the entity behind one of Hibernate's proxies. A proxy extends the class that its association declares, and passes
 * each getter on to an entity that may be of a subclass with rules of its own.
 */
final class Proxies {

    private static final ClassValue<Proxies> BY_CLASS = new ClassValue<>() {
        @Override
        protected Proxies computeValue(Class<?> proxy) {
            return new Proxies(proxy);
        }
    };

    private final Method initializer;
    private final Method isUninitialized;
    private final Method session;
    private final Method entityClass;
    private final Method entity;

    private Proxies(Class<?> proxy) {
        try {
            this.initializer = proxy.getMethod("getHibernateLazyInitializer");
            Class<?> lazy = initializer.getReturnType();
            this.isUninitialized = lazy.getMethod("isUninitialized");
            this.session = lazy.getMethod("getSession");
            this.entityClass = lazy.getMethod("getImplementationClass");
            this.entity = lazy.getMethod("getImplementation");
        } catch (NoSuchMethodException e) {
            throw new PareException(
                    "This Hibernate does not tell what is behind a " + proxy.getName() + ". Use version 6.6 or later.",
                    e);
        }
    }

    /**
     * The object whose rules apply to a proxy.
     *
     * @param read whether the proxy's getters will be called. Jackson's module for Hibernate leaves an empty one alone.
     */
    static Object behind(Object proxy, boolean read) {
        Proxies methods = BY_CLASS.get(proxy.getClass());
        Object lazy = Objects.requireNonNull(Reflection.read(methods.initializer, proxy));
        if (read && methods.isEmpty(lazy)) {
            methods.loadIfItMatters(lazy);
        }
        return methods.isEmpty(lazy) ? proxy : Objects.requireNonNull(Reflection.read(methods.entity, lazy));
    }

    private boolean isEmpty(Object lazy) {
        return Boolean.TRUE.equals(Reflection.read(isUninitialized, lazy));
    }

    /** Asking for the class loads only an entity that has subclasses, but takes a session. */
    private void loadIfItMatters(Object lazy) {
        try {
            Reflection.read(Reflection.read(session, lazy) != null ? entityClass : entity, lazy);
        } catch (PareException e) {
            // Then no getter can load it either, and the proxy has nothing to give but its id.
            Throwable cause = e.getCause() == null ? null : e.getCause().getCause();
            if (cause == null || !cause.getClass().getName().equals("org.hibernate.LazyInitializationException")) {
                throw e;
            }
        }
    }
}

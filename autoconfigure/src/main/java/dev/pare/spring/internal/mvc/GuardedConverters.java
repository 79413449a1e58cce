package dev.pare.spring.internal.mvc;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.cglib.core.SpringNamingPolicy;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.ResourceHttpMessageConverter;
import org.springframework.http.converter.ResourceRegionHttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Puts a converter's writes under a {@link BodyWriter}, and passes every other call to the converter itself.
 *
 * <p>The stand-in is a generated subclass and not a plain decorator, because advices decide by the converter's class:
 * behind a decorator, {@code @JsonView} would silently stop working.
 */
final class GuardedConverters {

    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    /** Marks a stand-in. Public, since its class is made in the package of the converter's. */
    public interface Marker {}

    /** A call of one of a converter's write methods. */
    record Write(HttpMessageConverter<?> converter, Method method, List<@Nullable Object> arguments) {

        Object body() {
            return Objects.requireNonNull(arguments.get(0));
        }

        /** The argument of this type, after the body. */
        <T> Optional<T> argument(Class<T> type) {
            return arguments.stream()
                    .skip(1)
                    .filter(type::isInstance)
                    .map(type::cast)
                    .findFirst();
        }

        /** Makes the call on the converter itself. */
        void proceed(Object body, HttpOutputMessage output) throws Throwable {
            @Nullable Object[] changed = arguments.toArray();
            changed[0] = body;
            changed[List.of(method.getParameterTypes()).indexOf(HttpOutputMessage.class)] = output;
            AopUtils.invokeJoinpointUsingReflection(converter, method, changed);
        }
    }

    private GuardedConverters() {}

    static boolean isGuarded(Class<?> converter) {
        return Marker.class.isAssignableFrom(converter);
    }

    /** The stand-in for a converter, or the converter itself if it can write nothing that has fields. */
    static HttpMessageConverter<?> guard(HttpMessageConverter<?> converter, BodyWriter writer) {
        if (converter instanceof Marker
                || converter instanceof StringHttpMessageConverter
                || converter instanceof ByteArrayHttpMessageConverter
                || converter instanceof ResourceHttpMessageConverter
                || converter instanceof ResourceRegionHttpMessageConverter) {
            return converter;
        }
        MethodInterceptor interceptor = (proxy, method, arguments, original) -> {
            if (isWrite(method)) {
                writer.write(new Write(converter, method, Arrays.asList(arguments)));
                return null;
            }
            if (ReflectionUtils.isEqualsMethod(method)) {
                return proxy == arguments[0];
            }
            return method.getName().equals("finalize")
                    ? null
                    : AopUtils.invokeJoinpointUsingReflection(converter, method, arguments);
        };
        Enhancer enhancer = new Enhancer();
        enhancer.setSuperclass(extensible(ClassUtils.getUserClass(converter)));
        enhancer.setInterfaces(Stream.of(
                        Marker.class,
                        HttpMessageConverter.class,
                        GenericHttpMessageConverter.class,
                        SmartHttpMessageConverter.class)
                .filter(type -> type == Marker.class || type.isInstance(converter))
                .toArray(Class<?>[]::new));
        enhancer.setClassLoader(converter.getClass().getClassLoader());
        enhancer.setNamingPolicy(SpringNamingPolicy.INSTANCE);
        enhancer.setCallbackType(MethodInterceptor.class);
        Factory standIn = (Factory) OBJENESIS.newInstance(enhancer.createClass());
        standIn.setCallbacks(new Callback[] {interceptor});
        return (HttpMessageConverter<?>) standIn;
    }

    private static boolean isWrite(Method method) {
        return (method.getName().equals("write") || method.getName().equals("writeInternal"))
                && method.getParameterCount() > 1
                && List.of(method.getParameterTypes()).contains(HttpOutputMessage.class)
                && method.getDeclaringClass() != Object.class;
    }

    /**
     * The nearest class, up from this one, all of whose calls can be intercepted. Spring's own final methods only call
     * others that can be; a final method of anyone else's would run unguarded, on an instance with no state.
     */
    private static Class<?> extensible(Class<?> type) {
        Class<?> candidate = type;
        for (Class<?> owner = type; owner != Object.class; owner = owner.getSuperclass()) {
            boolean sealed = Modifier.isFinal(owner.getModifiers())
                    || owner.isSealed()
                    || !Modifier.isPublic(owner.getModifiers());
            boolean hasFinalMethods = Arrays.stream(owner.getDeclaredMethods())
                    .anyMatch(method -> Modifier.isFinal(method.getModifiers())
                            && !Modifier.isPrivate(method.getModifiers())
                            && !Modifier.isStatic(method.getModifiers())
                            && (!method.getDeclaringClass().getName().startsWith("org.springframework.")
                                    || method.getName().equals("writeInternal")));
            if (hasFinalMethods || (sealed && owner == candidate)) {
                candidate = owner.getSuperclass();
            }
        }
        return candidate;
    }
}

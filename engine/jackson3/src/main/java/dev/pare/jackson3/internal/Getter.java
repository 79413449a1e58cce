package dev.pare.jackson3.internal;

import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * Reads one property through a generated lambda, which is quicker than Jackson's method handle and boxes nothing. For a
 * field, or where access is denied, it falls back to Jackson's own way.
 */
final class Getter {

    private final BeanPropertyWriter writer;
    private final Map<Class<?>, Object> functions = new ConcurrentHashMap<>(2);

    Getter(BeanPropertyWriter writer) {
        this.writer = writer;
    }

    Function<Object, @Nullable Object> boxed() {
        Function<Object, @Nullable Object> fallback = this::read;
        return function(Function.class, "apply", Object.class, fallback);
    }

    ToIntFunction<Object> asInt() {
        ToIntFunction<Object> fallback = bean -> number(bean).intValue();
        return function(ToIntFunction.class, "applyAsInt", int.class, fallback);
    }

    ToLongFunction<Object> asLong() {
        ToLongFunction<Object> fallback = bean -> number(bean).longValue();
        return function(ToLongFunction.class, "applyAsLong", long.class, fallback);
    }

    ToDoubleFunction<Object> asDouble() {
        ToDoubleFunction<Object> fallback = bean -> number(bean).doubleValue();
        return function(ToDoubleFunction.class, "applyAsDouble", double.class, fallback);
    }

    @SuppressWarnings("unchecked")
    private <F> F function(Class<?> type, String method, Class<?> result, F fallback) {
        return (F) functions.computeIfAbsent(
                type, key -> generate(type, method, result).orElse(fallback));
    }

    private Optional<Object> generate(Class<?> type, String method, Class<?> result) {
        if (!(writer.getMember().getMember() instanceof Method getter)) {
            return Optional.empty();
        }
        try {
            MethodHandles.Lookup lookup =
                    MethodHandles.privateLookupIn(getter.getDeclaringClass(), MethodHandles.lookup());
            MethodHandle handle = lookup.unreflect(getter);
            MethodType actual =
                    result.isPrimitive() ? handle.type() : handle.type().wrap();
            CallSite site = LambdaMetafactory.metafactory(
                    lookup,
                    method,
                    MethodType.methodType(type),
                    MethodType.methodType(result, Object.class),
                    handle,
                    actual);
            return Optional.of(site.getTarget().invoke());
        } catch (VirtualMachineError e) {
            throw e;
        } catch (Throwable denied) {
            // Another module or class loader, or a native image. Only speed is lost.
            return Optional.empty();
        }
    }

    private Number number(Object bean) {
        return (Number) Objects.requireNonNull(read(bean));
    }

    private @Nullable Object read(Object bean) {
        try {
            return writer.get(bean);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw DatabindException.from((JsonGenerator) null, e.getMessage(), e);
        }
    }
}

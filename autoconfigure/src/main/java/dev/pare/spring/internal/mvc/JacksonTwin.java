package dev.pare.spring.internal.mvc;

import dev.pare.internal.write.Writing;
import dev.pare.jackson3.internal.ShapedMapper;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonEncoding;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectWriter;

/**
 * Does one write as an application's Jackson converter would, but with the shaped copy of its mapper. Views, filters and
 * the declared type are handled by Spring's own code, and the converter's hooks are called on the converter.
 */
final class JacksonTwin extends AbstractJacksonHttpMessageConverter<ObjectMapper> {

    private static final Method CUSTOMIZE =
            hook("customizeWriter", ObjectWriter.class, JavaType.class, MediaType.class);
    private static final Method PREFIX = hook("writePrefix", JsonGenerator.class, Object.class);
    private static final Method SUFFIX = hook("writeSuffix", JsonGenerator.class, Object.class);
    private static final Method ENCODING = hook("getJsonEncoding", MediaType.class);
    private static final Method JAVA_TYPE = hook("getJavaType", Type.class, Class.class);

    private static final Map<Class<?>, Boolean> WRITES_ITSELF = new ConcurrentReferenceHashMap<>();

    private final AbstractJacksonHttpMessageConverter<?> converter;
    private final ShapedMapper mapper;
    private final Writing writing;

    JacksonTwin(AbstractJacksonHttpMessageConverter<?> converter, ShapedMapper mapper, Writing writing) {
        super(mapper.mapper());
        this.converter = converter;
        this.mapper = mapper;
        this.writing = writing;
    }

    /** Whether a converter has a write of its own, which a twin would pass by. */
    static boolean writesItself(Class<?> converter) {
        return WRITES_ITSELF.computeIfAbsent(
                converter,
                type -> Arrays.stream(ReflectionUtils.getAllDeclaredMethods(ClassUtils.getUserClass(type)))
                        .anyMatch(method -> method.getName().equals("writeInternal")
                                && !method.getDeclaringClass()
                                        .isAssignableFrom(AbstractJacksonHttpMessageConverter.class)));
    }

    /** The mapper that a converter picks; HAL and Actuator register their own. */
    static ObjectMapper mapperFor(
            AbstractJacksonHttpMessageConverter<?> converter, Class<?> type, @Nullable MediaType contentType) {
        if (contentType != null) {
            for (Map.Entry<MediaType, ? extends ObjectMapper> registered :
                    converter.getMappersForType(type).entrySet()) {
                if (registered.getKey().includes(contentType)) {
                    return registered.getValue();
                }
            }
        }
        return converter.getMapper();
    }

    void writeShaped(Object body, ResolvableType type, HttpOutputMessage output, @Nullable Map<String, Object> hints)
            throws IOException {
        writeInternal(body, type, output, hints);
    }

    @Override
    protected ObjectWriter customizeWriter(
            ObjectWriter writer, @Nullable JavaType type, @Nullable MediaType contentType) {
        ObjectWriter customized = (ObjectWriter) call(CUSTOMIZE, writer, type, contentType);
        if (customized.getConfig().getAnnotationIntrospector()
                != writer.getConfig().getAnnotationIntrospector()) {
            throw writing.failure(
                    converter.getClass().getName() + ".customizeWriter returned a writer of another mapper,"
                            + " which would apply no rules. Derive it from the writer that it is given.");
        }
        return mapper.attach(customized, writing);
    }

    @Override
    protected void writePrefix(JsonGenerator generator, Object body) {
        ReflectionUtils.invokeMethod(PREFIX, converter, generator, body);
    }

    @Override
    protected void writeSuffix(JsonGenerator generator, Object body) {
        ReflectionUtils.invokeMethod(SUFFIX, converter, generator, body);
    }

    @Override
    protected JsonEncoding getJsonEncoding(@Nullable MediaType contentType) {
        return (JsonEncoding) call(ENCODING, contentType);
    }

    @Override
    protected JavaType getJavaType(Type type, @Nullable Class<?> contextClass) {
        return (JavaType) call(JAVA_TYPE, type, contextClass);
    }

    private Object call(Method hook, @Nullable Object... arguments) {
        return Objects.requireNonNull(ReflectionUtils.invokeMethod(hook, converter, arguments));
    }

    private static Method hook(String name, Class<?>... parameters) {
        Method method = Objects.requireNonNull(
                ReflectionUtils.findMethod(AbstractJacksonHttpMessageConverter.class, name, parameters), name);
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}

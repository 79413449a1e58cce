package dev.pare.spring.internal.flux;

import dev.pare.spring.internal.mapper.Mappers;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.util.ClassUtils;
import org.springframework.util.MimeType;

/** One of the application's encoders that writes with Jackson, of either version. Thread-safe. */
interface JacksonEncoder {

    boolean JACKSON_3 =
            has("tools.jackson.databind.ObjectMapper") && has("org.springframework.http.codec.AbstractJacksonEncoder");

    boolean JACKSON_2 = has("com.fasterxml.jackson.databind.ObjectMapper")
            && has("org.springframework.http.codec.json.AbstractJackson2Encoder");

    /** Null for an encoder that is not Jackson's. */
    static @Nullable JacksonEncoder of(Encoder<?> encoder) {
        JacksonEncoder newer = JACKSON_3 ? Jackson3Encoder.of(encoder) : null;
        return newer == null && JACKSON_2 ? Jackson2Encoder.of(encoder) : newer;
    }

    private static boolean has(String name) {
        return ClassUtils.isPresent(name, JacksonEncoder.class.getClassLoader());
    }

    HttpMessageEncoder<Object> encoder();

    Object defaultMapper();

    /** The mappers that stand in for the default one for a class; HAL and Actuator register their own. */
    Collection<?> mappersFor(Class<?> type);

    /** Whether the encoder has a write of its own, which must not be passed by. */
    boolean writesItself();

    /** The encoder's double, on the shaped copies of its mappers. It needs {@link Writings} among its hints. */
    Encoder<Object> twin(Mappers mappers);

    /** A stand-in for a body, which comes out shaped when the encoder itself writes it. */
    Object selfWriting(Mappers mappers, Item item, ResolvableType type, @Nullable MimeType mimeType);
}

package dev.pare.jackson3.internal;

import dev.pare.internal.model.Reflection;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.ObjectMapper;

/** Recognises XML without loading {@link XmlGuard}, which needs a library that may not be there. */
final class XmlSupport {

    private static final @Nullable Class<?> GENERATOR = find("tools.jackson.dataformat.xml.ser.ToXmlGenerator");
    private static final @Nullable Class<?> MAPPER = find("tools.jackson.dataformat.xml.XmlMapper");

    private XmlSupport() {}

    static boolean isXml(JsonGenerator generator) {
        return GENERATOR != null && GENERATOR.isInstance(generator);
    }

    static boolean isXml(ObjectMapper mapper) {
        return MAPPER != null && MAPPER.isInstance(mapper);
    }

    private static @Nullable Class<?> find(String name) {
        return Reflection.optionalClass(name, XmlSupport.class.getClassLoader());
    }
}

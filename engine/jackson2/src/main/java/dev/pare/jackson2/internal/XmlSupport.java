package dev.pare.jackson2.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.pare.internal.model.Reflection;
import org.jspecify.annotations.Nullable;

/** Recognises XML without loading {@link XmlGuard}, which needs a library that may not be there. */
final class XmlSupport {

    private static final @Nullable Class<?> GENERATOR = find("com.fasterxml.jackson.dataformat.xml.ser.ToXmlGenerator");

    private XmlSupport() {}

    static boolean isXml(JsonGenerator generator) {
        return GENERATOR != null && GENERATOR.isInstance(generator);
    }

    static boolean isXml(ObjectMapper mapper) {
        return GENERATOR != null && "XML".equals(mapper.getFactory().getFormatName());
    }

    private static @Nullable Class<?> find(String name) {
        return Reflection.optionalClass(name, XmlSupport.class.getClassLoader());
    }
}

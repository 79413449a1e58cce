package dev.pare.spring.internal.mapper;

import dev.pare.internal.mapper.DerivedMapper;
import dev.pare.internal.model.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * One major version of Jackson. An application may have either or both, so mappers are passed around as objects, and
 * only the classes named after a version refer to its types.
 */
interface Jackson {

    /** The versions on the classpath, the newest first. */
    static List<Jackson> present() {
        List<Jackson> present = new ArrayList<>();
        if (ClassUtils.isPresent("tools.jackson.databind.ObjectMapper", Jackson.class.getClassLoader())) {
            present.add(new Jackson3Mapper.Version());
        }
        if (ClassUtils.isPresent("com.fasterxml.jackson.databind.ObjectMapper", Jackson.class.getClassLoader())) {
            present.add(new Jackson2Mapper.Version());
        }
        return present;
    }

    boolean owns(Object mapper);

    /** The application's bean that writes JSON, if it has one. */
    Optional<Object> bean(ListableBeanFactory beans);

    /** A JSON mapper with no settings. */
    Object plain();

    /** Derives from a mapper. {@code reference} is the one whose names rules are written against, or null for itself. */
    ApplicationMapper derive(Object mapper, Setup setup, @Nullable DerivedMapper reference);
}

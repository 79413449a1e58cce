package dev.pare.internal.beanpath;

import dev.pare.internal.shape.State;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The output of a serializer that does nothing special. Thread-safe. */
public sealed interface Structure {

    /** An object of these properties, and nothing else. */
    record Bean(List<Member> members) implements Structure {}

    /** An array of a value's elements, and nothing else. */
    non-sealed interface Elements extends Structure {

        Collection<?> of(Object value);

        Serializer serializerFor(Class<?> element, Pen pen) throws IOException;
    }

    /** An object of a value's entries, with each key that is a string written as it is. */
    non-sealed interface Entries extends Structure {

        /** Whether that holds in this write, whose settings may sort entries or leave some out. */
        boolean arePlain(Pen pen);

        /** Whether the mapper tells the generator how many entries there are. */
        boolean areCounted();

        Set<? extends Map.Entry<?, ?>> of(Object value);

        Serializer serializerFor(Class<?> entryValue, Pen pen) throws IOException;

        /** Has the mapper write one entry, under a new guard that starts in the open object. */
        void writeEntry(Map.Entry<?, ?> entry, Pen pen, State object) throws IOException;

        /** Has the mapper write the whole value, under a new guard that does not hand it back to the bean path. */
        void writeAll(Object value, Pen pen, State state) throws IOException;
    }
}

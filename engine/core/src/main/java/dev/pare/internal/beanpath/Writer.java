package dev.pare.internal.beanpath;

import java.io.IOException;

/** Writes values of one serializer in one state. Thread-safe. */
public abstract class Writer {

    Writer() {}

    public abstract void write(Object value, Pen pen) throws IOException;
}

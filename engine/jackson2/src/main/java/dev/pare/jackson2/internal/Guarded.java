package dev.pare.jackson2.internal;

import java.io.IOException;

/** A generator whose output passes through a guard. */
interface Guarded {

    Guard guard() throws IOException;
}

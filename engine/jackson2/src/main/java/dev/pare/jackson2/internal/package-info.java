/** Applies a shape while Jackson 2 writes. Not for applications: anything here can change. */
@NullMarked
package dev.pare.jackson2.internal;

import org.jspecify.annotations.NullMarked;

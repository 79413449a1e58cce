/** Applies a shape while Jackson 3 writes. Not for applications: anything here can change. */
@NullMarked
package dev.pare.jackson3.internal;

import org.jspecify.annotations.NullMarked;

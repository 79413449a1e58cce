/** Follows one write through a shape, whichever library does the writing. */
@NullMarked
package dev.pare.internal.write;

import org.jspecify.annotations.NullMarked;

/** Shaping outside HTTP. */
@NullMarked
package dev.pare.internal.export;

import org.jspecify.annotations.NullMarked;

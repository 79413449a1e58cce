/** Tells a handler, before it has a value, what can be sent of one. */
@NullMarked
package dev.pare.internal.selection;

import org.jspecify.annotations.NullMarked;

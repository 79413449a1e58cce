/** Says what a set of layers makes of each path of a declared type, and which rule does it. */
@NullMarked
package dev.pare.internal.exposure;

import org.jspecify.annotations.NullMarked;

/** Holds the server's rules against the types that they are written for. */
@NullMarked
package dev.pare.internal.check;

import org.jspecify.annotations.NullMarked;

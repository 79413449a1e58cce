/** Pare on Jackson 3, without Spring. */
@NullMarked
package dev.pare.jackson3;

import org.jspecify.annotations.NullMarked;

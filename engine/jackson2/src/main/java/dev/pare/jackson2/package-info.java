/** Pare on Jackson 2, without Spring. */
@NullMarked
package dev.pare.jackson2;

import org.jspecify.annotations.NullMarked;

/** Reads the {@code pare.*} properties. */
@NullMarked
package dev.pare.spring.internal.config;

import org.jspecify.annotations.NullMarked;

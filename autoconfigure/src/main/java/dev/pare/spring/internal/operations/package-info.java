/** Metrics, and hints for ahead-of-time processing. */
@NullMarked
package dev.pare.spring.internal.operations;

import org.jspecify.annotations.NullMarked;

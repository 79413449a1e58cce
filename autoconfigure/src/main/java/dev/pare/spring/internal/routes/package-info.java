/** Finds the requests that each handler method answers, in either web stack. */
@NullMarked
package dev.pare.spring.internal.routes;

import org.jspecify.annotations.NullMarked;

/**
 * Spring WebFlux. A request goes through {@code Exchanges}, {@code ShapingAdapter}, its handler, {@code ResultCapture},
 * a {@code GuardedWriter} and a {@code ShapingEncoder}. The {@code Exchange} travels in the Reactor context.
 */
@NullMarked
package dev.pare.spring.internal.flux;

import org.jspecify.annotations.NullMarked;

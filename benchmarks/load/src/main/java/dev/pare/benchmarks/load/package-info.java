/** The sample shop under load over HTTP. */
@NullMarked
package dev.pare.benchmarks.load;

import org.jspecify.annotations.NullMarked;

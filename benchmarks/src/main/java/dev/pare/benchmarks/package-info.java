/** JMH benchmarks. {@link dev.pare.benchmarks.Main} runs them and prints each as a multiple of its baseline. */
@NullMarked
package dev.pare.benchmarks;

import org.jspecify.annotations.NullMarked;

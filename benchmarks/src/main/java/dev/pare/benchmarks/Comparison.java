package dev.pare.benchmarks;

/**
 * A way to do something, and the way that it is held against.
 *
 * @param repeats how often each is run between two looks at the clock, so that looking costs nothing to speak of
 */
record Comparison(Contender contender, Contender baseline, int repeats) {}

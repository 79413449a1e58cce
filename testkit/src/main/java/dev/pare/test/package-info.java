/** Assertions for an application's tests. Start at {@link dev.pare.test.PareAssertions}. */
@NullMarked
package dev.pare.test;

import org.jspecify.annotations.NullMarked;

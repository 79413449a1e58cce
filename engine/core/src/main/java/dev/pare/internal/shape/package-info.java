/** The compiled shape: an automaton over names and indexes that decides what is kept. */
@NullMarked
package dev.pare.internal.shape;

import org.jspecify.annotations.NullMarked;

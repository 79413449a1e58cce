package dev.pare.jackson3.internal;

/** A generator whose output passes through a guard. */
interface Guarded {

    Guard guard();
}

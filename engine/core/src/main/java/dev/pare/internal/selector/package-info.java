/** The selector language: text in, paths out. */
@NullMarked
package dev.pare.internal.selector;

import org.jspecify.annotations.NullMarked;

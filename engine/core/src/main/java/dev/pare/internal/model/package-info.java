/** What the application's types look like when they are written, and how rules fit them. */
@NullMarked
package dev.pare.internal.model;

import org.jspecify.annotations.NullMarked;

/** What an application writes: annotations for handlers and models, and profiles made in code. */
@NullMarked
package dev.pare;

import org.jspecify.annotations.NullMarked;

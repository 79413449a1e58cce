/** What a guard decides, whichever library's generator it stands in front of. */
@NullMarked
package dev.pare.internal.guard;

import org.jspecify.annotations.NullMarked;

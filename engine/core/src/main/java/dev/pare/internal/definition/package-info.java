/** Rules as the application wrote them, before they are parsed, and the problems found in them. */
@NullMarked
package dev.pare.internal.definition;

import org.jspecify.annotations.NullMarked;

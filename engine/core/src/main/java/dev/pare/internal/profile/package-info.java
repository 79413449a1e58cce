/** Named profiles, compiled. */
@NullMarked
package dev.pare.internal.profile;

import org.jspecify.annotations.NullMarked;

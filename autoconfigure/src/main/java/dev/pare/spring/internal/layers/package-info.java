/** Works out which layers apply to a response. It knows no web stack. */
@NullMarked
package dev.pare.spring.internal.layers;

import org.jspecify.annotations.NullMarked;

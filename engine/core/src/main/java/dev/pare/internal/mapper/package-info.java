/** What the adapters share in describing types: they report what their mapper says, and this draws the conclusions. */
@NullMarked
package dev.pare.internal.mapper;

import org.jspecify.annotations.NullMarked;

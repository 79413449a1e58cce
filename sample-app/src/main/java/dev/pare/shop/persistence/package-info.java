/** What all entities share. */
@NullMarked
package dev.pare.shop.persistence;

import org.jspecify.annotations.NullMarked;

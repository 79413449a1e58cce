/** What the shop sells. */
@NullMarked
package dev.pare.shop.product;

import org.jspecify.annotations.NullMarked;

/** Orders, their items and their payments. */
@NullMarked
package dev.pare.shop.order;

import org.jspecify.annotations.NullMarked;

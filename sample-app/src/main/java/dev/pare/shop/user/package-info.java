/** Users and their cards. */
@NullMarked
package dev.pare.shop.user;

import org.jspecify.annotations.NullMarked;

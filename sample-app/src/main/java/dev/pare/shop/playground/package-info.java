/**
 * The server's side of the page under {@code static}: it opens the page to everyone, and reports the SQL of a request.
 * Nothing else in the shop depends on it. Delete both from an application that you deploy, since the text of a statement
 * names columns that Pare hides.
 */
@NullMarked
package dev.pare.shop.playground;

import org.jspecify.annotations.NullMarked;

/** A small shop whose handlers return entities. The rules are in {@code application.yaml} and on the models. */
@NullMarked
package dev.pare.shop;

import org.jspecify.annotations.NullMarked;

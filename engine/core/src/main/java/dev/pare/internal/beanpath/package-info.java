/**
 * The part of the filter that is fast. For a plain bean, list or map in a given state it works out once what survives
 * and in which states, so that a write keeps no cursor and goes straight to the generator. Whatever is not plain, it
 * hands to the guard. An adapter supplies a {@link dev.pare.internal.beanpath.Pen} and describes its serializers.
 */
@NullMarked
package dev.pare.internal.beanpath;

import org.jspecify.annotations.NullMarked;

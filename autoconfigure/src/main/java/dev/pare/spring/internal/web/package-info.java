/** What every web stack needs, written against none of them. */
@NullMarked
package dev.pare.spring.internal.web;

import org.jspecify.annotations.NullMarked;

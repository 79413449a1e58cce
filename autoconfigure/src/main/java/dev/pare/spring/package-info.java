/** What a Spring application can replace. */
@NullMarked
package dev.pare.spring;

import org.jspecify.annotations.NullMarked;

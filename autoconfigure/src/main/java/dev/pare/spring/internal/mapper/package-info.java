/** The shaped copies of the application's mappers. */
@NullMarked
package dev.pare.spring.internal.mapper;

import org.jspecify.annotations.NullMarked;

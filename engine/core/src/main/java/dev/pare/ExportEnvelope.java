package dev.pare;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the member that holds the payload of a wrapper such as {@code ApiResponse<T>}. When a handler returns the
 * wrapper, paths start at the payload and the wrapper's other members stay.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface ExportEnvelope {}

package dev.pare;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Writes a property as {@code "**********"} unless it is null, whatever its type. It goes where {@link ExportHidden}
 * goes, and its conditions work in the same way.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface ExportMasked {

    /** Mask only while one of these profiles, or one that extends it, applies. Empty means always. */
    String[] profiles() default {};

    /** Do not mask for a caller with one of these roles. */
    String[] unlessRoles() default {};

    /** Do not mask for a caller with one of these authorities. */
    String[] unlessAuthorities() default {};

    /** Do not mask when this SpEL expression is true; see {@link ExportHidden#unless()}. */
    String unless() default "";
}

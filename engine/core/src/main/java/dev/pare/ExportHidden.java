package dev.pare;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Leaves a property out of every response, wherever its owner is nested. Request bodies and the application's own use
 * of its mapper are not affected.
 *
 * <p>Put it on a field, a getter, a record component or a mix-in's member. Any one {@code unless...} condition that
 * holds lifts it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface ExportHidden {

    /** Hide only while one of these profiles, or one that extends it, applies. Empty means always. */
    String[] profiles() default {};

    /** Do not hide from a caller with one of these roles. */
    String[] unlessRoles() default {};

    /** Do not hide from a caller with one of these authorities. */
    String[] unlessAuthorities() default {};

    /**
     * Do not hide when this SpEL expression is true. Its root is the owning object, and {@code principal} is the
     * caller's {@link java.security.Principal} or null. One that throws fails the response.
     */
    String unless() default "";
}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an output connector, on a method of the {@code Outputs} interface that has no parameters. It returns the
 * {@link Connector} type itself, an {@link Outlet} of it, or {@link Outlets} of it for an array.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Output {
    /** The name in an assembly, if it is not the method's. */
    String name() default "";

    /** Whether an assembly may leave it open. An array may always have gaps. */
    boolean optional() default false;

    /** The size of an array, if it is not for the assembly to choose. */
    int size() default Input.ANY;
}

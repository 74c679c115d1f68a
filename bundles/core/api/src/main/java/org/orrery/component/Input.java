package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method the handler of an input connector. It has the parameters and result of the connector type's method,
 * after an {@code int} index if the input is arrayed.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Input {
    /** The {@link #size} of an array that is as large as the assembly needs. */
    int ANY = -1;

    /** The {@link Connector} type. */
    Class<?> type();

    Kind kind();

    /** The name in an assembly, if it is not the method's. */
    String name() default "";

    /** Makes the input an array of this size, or of {@link #ANY} size. Indexes start at 0. */
    int size() default 0;

    /** For an async input: 0 to 255, the larger served first. Equals are served in order of arrival. */
    int priority() default 0;

    /**
     * For an async input: a message that arrives while another waits takes its place, and the older is counted as
     * merged. Otherwise every message that fits is kept and delivered.
     */
    boolean merge() default false;
}

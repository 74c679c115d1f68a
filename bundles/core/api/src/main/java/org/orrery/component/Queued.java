package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A component with a queue and no thread. It runs its async handlers when it calls {@link Context#dispatch}. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Queued {
    /** The queue holds this many of the largest message, unless the assembly gives it a size. */
    int queueDepth() default 32;
}

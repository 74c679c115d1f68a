package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A component with a queue, and a thread that runs its async handlers and its {@link OnAlarm alarm}. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Active {
    /** The queue holds this many of the largest message, unless the assembly gives it a size. */
    int queueDepth() default 32;
}

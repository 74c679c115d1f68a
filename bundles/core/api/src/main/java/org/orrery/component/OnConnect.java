package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs when an output is bound after {@link SetUp}: its receiver came late, or came back. It takes an {@code int} index
 * if the output is arrayed. It runs on the launcher's thread, holding the lock.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OnConnect {
    /** The name of the output's method. */
    String value();
}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The pre-message hook of an async input: it sees each message on the sender's thread, without the lock, before the
 * message is queued. It has the handler's parameters, and returns nothing or an {@link Admission}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface BeforeQueue {
    /** The name of the input's method. */
    String value();
}

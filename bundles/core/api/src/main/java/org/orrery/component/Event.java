package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares an event, on a void method of the {@code Outputs} interface whose parameters are packed types. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Event {
    Severity severity();

    /**
     * The text, with a placeholder for each parameter in order: <code>{}</code> for any type, <code>{x}</code> for an
     * integer in hexadecimal, <code>{.2f}</code> for a float or a span with that many decimals. A brace is written twice.
     */
    String format();

    /** The name on the ground, if {@code setPointChanged} is not to be {@code Set_Point_Changed}. */
    String name() default "";

    /** Pins the local id. Otherwise it is one more than that of the event declared before, starting from 0. */
    int id() default -1;

    /** After this many, the event is counted but not sent, until {@link Context#clearThrottle}. 0 is no limit. */
    int throttle() default 0;

    /** If above 0, the throttle also clears by itself, this long after the first event that it counted. */
    int throttleSeconds() default 0;

    /**
     * A record that gives the layout. The parameters are then its fields, with nested records flattened, so that no record
     * is allocated to raise the event.
     */
    Class<? extends Record> as() default Record.class;
}

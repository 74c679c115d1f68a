package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a telemetry channel (a data product, to Adamant), on a void method of the {@code Outputs} interface. Its
 * parameter is the value; several parameters are the fields of one value.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Telemetry {
    /** The name on the ground, if {@code heaterOn} is not to be {@code Heater_On}. */
    String name() default "";

    /** Pins the local id. Otherwise it is one more than that of the channel declared before, starting from 0. */
    int id() default -1;

    String unit() default "";

    /** A number below this is a warning. */
    double warnBelow() default Double.NEGATIVE_INFINITY;

    double warnAbove() default Double.POSITIVE_INFINITY;

    /** A number below this is critical. */
    double criticalBelow() default Double.NEGATIVE_INFINITY;

    double criticalAbove() default Double.POSITIVE_INFINITY;

    /** As {@link Event#as}. */
    Class<? extends Record> as() default Record.class;

    /**
     * Makes this one channel for each of some instances, named after them: {@code Fast_Cpu}, {@code Router_Cpu}. The first
     * parameter is then the {@link InstanceView} that the value is about.
     */
    Subject of() default Subject.SELF;

    /** Which instances a channel is about. */
    enum Subject {
        SELF,
        /** Every instance that has a queue. */
        EACH_QUEUE,
        /** Every instance that has a thread. */
        EACH_THREAD
    }
}

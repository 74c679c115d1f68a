package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a public interface with one abstract method as a connector type.
 *
 * <p>A method that returns nothing is a <em>send</em>; one that returns a value is a <em>get</em>. Only a send whose
 * parameters are all packed types can be queued. Declare connector types in an exported package of a bundle that holds
 * no component, so that they outlive the components on both ends.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Connector {
    /**
     * Whether messages come on a clock, as ticks do. In a queue that it shares, such an input takes at most half of the
     * room, so a stall cannot crowd out commands.
     */
    boolean periodic() default false;
}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method a command, whose parameters are packed types. They are checked before it runs.
 *
 * <p>It returns {@code void}, which means success, or a {@link CommandStatus}. If it throws, the command has failed.
 * Whatever happens, exactly one response is sent.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Command {
    Kind kind();

    /** The name on the ground, if {@code setPoint} is not to be {@code Set_Point}. */
    String name() default "";

    /** Pins the local id. Otherwise it is one more than that of the command declared before, starting from 0. */
    int id() default -1;

    /** For an async command, as {@link Input#priority}. */
    int priority() default 0;
}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The drop handler of an async input or a send output: it gets each message that was refused, after an {@code int} index
 * if the connector is arrayed. The receiver's runs first, then the sender's, both on the sender's thread. The receiver's
 * does not hold its lock, and also gets the messages that are still waiting when it stops, except commands, which
 * are answered for it.
 *
 * <p>A refusal that neither end handles is reported by the framework.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OnDrop {
    /** The {@link #value} for async commands. The handler takes {@code (int source, int id, Bytes arguments)}. */
    String COMMANDS = "commands";

    /** The name of the connector's method. */
    String value();
}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Renames the connectors that a component has without declaring them. An assembly may use the usual names as well.
 * Components that follow another framework's design document use this to keep its names.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface StandardPorts {
    String commands() default "commands";

    String responses() default "responses";

    String events() default "events";

    String telemetry() default "telemetry";

    String time() default "time";
}

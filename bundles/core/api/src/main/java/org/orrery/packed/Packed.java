package org.orrery.packed;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks for a {@link Codec} for a record: {@code Pose} gets {@code Pose_Codec.INSTANCE}. A record that is only an argument
 * of commands, events, channels or connectors does not need one.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Packed {}

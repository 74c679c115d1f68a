package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a setting, a {@code String} or a list of them, as the full names of channels. An assembly must have each of them. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface ChannelNames {
    /** The most bytes that their largest values may take together. */
    int maxBytes() default Integer.MAX_VALUE;
}

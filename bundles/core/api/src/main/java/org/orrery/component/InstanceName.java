package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a setting, a {@code String} or a list of them, as the name of an instance, which may go on with a dot as in
 * {@code valve.Open}. An assembly must have that instance, and in a subassembly the name takes the prefix. An empty text
 * names none.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface InstanceName {}

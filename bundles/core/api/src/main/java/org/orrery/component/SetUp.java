package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs once, holding the lock, when every instance is connected: before any of its own async handlers, and before any
 * alarm rings. Outputs work from here on; in the constructor they are not yet bound. If it throws, the system does not start. A swap runs {@link OnResume} instead.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface SetUp {}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs once, when the instance is connected and every thread has started, and before any alarm rings. Outputs work from
 * here on; in the constructor they are not yet bound. It holds the lock if the component has a guarded handler.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface SetUp {}

package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs when {@link Current#get} has begun to give other values than at the set-up or the last change, before any other
 * handler does. It may share a method with the set-up.
 *
 * <p>It holds the lock, and outputs work. The rate groups wait for it, so it should be brief.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OnParameterChange {}

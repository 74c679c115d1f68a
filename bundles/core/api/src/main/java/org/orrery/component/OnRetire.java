package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs in place of {@link TearDown} on an object that another takes over from, once that is certain. It is the place to let
 * go of what the runtime does not own, such as a device or a thread, and may share a method with the tear-down.
 *
 * <p>It holds the lock, and is part of the pause. When it returns, the object's outputs and context stop working.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OnRetire {}

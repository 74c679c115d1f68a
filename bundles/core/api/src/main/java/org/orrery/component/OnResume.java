package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs in place of {@link SetUp} on an object that takes over from another, once the state has been carried and the other
 * has {@linkplain OnRetire retired}. It is the place to restore what is transient, and may share a method with the set-up.
 *
 * <p>It holds the lock, and outputs work. It is part of the pause, so it should be brief.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OnResume {}

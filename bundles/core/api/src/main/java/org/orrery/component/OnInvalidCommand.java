package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Reports a command that failed its checks, in place of the framework's own event. It takes {@code (int id, int field,
 * long value)}: the command's id, which argument was bad (from 1, with records and arrays flattened), and its bits. The
 * field is {@link #BAD_LENGTH} or {@link #UNKNOWN_ID} when the value is the length or the id.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OnInvalidCommand {
    int BAD_LENGTH = 0xFFFF_FFFF;
    int UNKNOWN_ID = 0xFFFF_FFFE;
}

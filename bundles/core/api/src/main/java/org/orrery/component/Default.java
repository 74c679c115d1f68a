package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The value of a field of the {@code Settings} record when the assembly gives none, as it would be typed there. A
 * setting without one is required, except that a list is empty. A list or a record cannot have one.
 *
 * <p>A setting is a number, boolean, enum, string, {@link java.time.Duration}, {@link Rate}, a record of settings, or a
 * {@link java.util.List} of any of these. The field {@code massKg} has the key {@code mass-kg}.
 *
 * <p>Every field of the {@link Current Parameters} record has one, as a {@link org.orrery.value.ValueText}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface Default {
    String value();
}

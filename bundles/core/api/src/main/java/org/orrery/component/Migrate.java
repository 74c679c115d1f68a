package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Takes over a field of the version that is being replaced, where carrying it by name will not do: its type or name has
 * changed, or its shape depends on the settings or the dictionary.
 *
 * <pre>{@code
 * private double kelvin;
 *
 * @Migrate("celsius")
 * void fromCelsius(float before) {
 *     kelvin = before + 273.15;
 * }
 * }</pre>
 *
 * <p>The method belongs to the class that had the field, which need not be the component itself. It runs whenever the
 * object being replaced has a field of that name and of the parameter's type, and that field is then not carried. It runs
 * during the pause, after the object's other fields have been carried, and must not use an output. If it throws, the swap
 * is refused.
 *
 * <p>The argument is a copy made of this version's classes, in which transient fields may be unset.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Migrate {
    /** The name that the field has in the version being replaced. */
    String value();
}

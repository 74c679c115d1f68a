package org.orrery.component;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an earlier version the value for a field that this version has changed or lost. It undoes a {@link Migrate}.
 *
 * <pre>{@code
 * @MigrateBack("celsius")
 * float toCelsius() {
 *     return (float) (kelvin - 273.15);
 * }
 * }</pre>
 *
 * <p>It runs during the pause, when the successor has a field of that name and of the return type that nothing else fills.
 * It must change nothing. Without it, a rollback gives such a field the value that it had when the trial began.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface MigrateBack {
    /** The name that the field has in the earlier version. */
    String value();
}

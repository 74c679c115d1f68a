package org.orrery.runtime.state;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Migrate;
import org.orrery.component.MigrateBack;

/**
 * A field of the successor, and where its value comes from.
 *
 * @param from the field of the same name in the old class, or {@code to} if there is none
 * @param giver the old class's {@link MigrateBack} method, for the way {@link Way#GIVEN}
 * @param migrated whether a {@link Migrate} method takes the old field
 */
record Link(
        String name,
        Way way,
        Field from,
        Field to,
        @Nullable Method giver,
        boolean migrated) {
    /** How the two classes agree on a field. */
    enum Way {
        SAME,
        CHANGED,
        NEW,
        GIVEN
    }

    boolean isFinal() {
        return Members.isFinal(to);
    }

    boolean isPrimitive() {
        return to.getType().isPrimitive();
    }

    Obstacle changedType() {
        return new Obstacle(
                "has changed from " + TypeNames.change(from.getGenericType(), " to ", to.getGenericType()),
                to.getDeclaringClass().isRecord()
                        ? Obstacle.MIGRATE_HOLDER
                        : "Give " + TypeNames.of(to.getDeclaringClass()) + " a method @Migrate(\"" + name
                                + "\") void convert(" + TypeNames.of(from.getGenericType()) + " before)");
    }

    /** For a new field in an object that no constructor gives an initial value. */
    Obstacle noInitialValue() {
        String owner = TypeNames.of(to.getDeclaringClass());
        return to.getDeclaringClass().isRecord()
                ? new Obstacle("is new in the record " + owner + ", so it has no value", Obstacle.MIGRATE_HOLDER)
                : new Obstacle(
                        "is new, and would be null in a " + owner + " that has to be made anew",
                        "Give " + owner + " a constructor without arguments");
    }
}

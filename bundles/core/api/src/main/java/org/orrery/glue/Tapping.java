package org.orrery.glue;

import java.util.Optional;
import java.util.function.Supplier;
import org.orrery.model.Type;
import org.orrery.packed.Unpacker;

/**
 * The generated code that records the calls of a connector type, and makes them again. A direct call is not held to the
 * declared ranges and bounds, so here each value is packed as widely as its Java type.
 */
public interface Tapping<T> {
    Type.Struct arguments();

    /** None for a send. */
    Optional<Type> result();

    /** Passes each call on to the target, and tells the tap. That allocates nothing. */
    T tap(T target, Tap tap);

    /** Calls a target with the arguments that a tap was given. */
    void call(Unpacker arguments, T target);

    /** A target that asks for a packed result at each call, and returns it. */
    T stub(Supplier<Unpacker> results);
}

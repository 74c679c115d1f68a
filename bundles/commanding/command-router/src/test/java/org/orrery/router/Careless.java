package org.orrery.router;

import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Kind;

/** A target whose handlers do nothing about a response. */
@Active
public final class Careless {

    @Command(kind = Kind.ASYNC)
    void returnEarly() {}

    @Command(kind = Kind.ASYNC)
    void fail() {
        throw new IllegalStateException("careless");
    }
}

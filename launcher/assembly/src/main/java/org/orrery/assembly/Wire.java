package org.orrery.assembly;

import org.orrery.assembly.source.Place;

/** A {@link Connection} that still knows its parts, and the line that asked for it. */
record Wire(End from, End to, Place place, boolean standard) {
    Connection toConnection() {
        return new Connection(from.toEndpoint(), to.toEndpoint(), from.port().type(), standard);
    }

    @Override
    public String toString() {
        return from + " -> " + to;
    }
}

package org.orrery.assembly;

import org.orrery.model.Port;

/**
 * One end of a wire.
 *
 * @param index 0 for a single connector; {@link #NEXT} until an array's index is chosen
 */
record End(Part part, Port port, int index) {
    static final int NEXT = -1;

    /** A single connector, or the next free one of an array. */
    static End of(Part part, Port port) {
        return new End(part, port, port.isArrayed() ? NEXT : 0);
    }

    End at(int chosen) {
        return new End(part, port, chosen);
    }

    /** Whether this connector, or any of the array if no index is chosen, is wired or spoken for. */
    boolean isTaken() {
        return index == NEXT ? !part.taken(port).isEmpty() : part.taken(port).get(index);
    }

    Endpoint toEndpoint() {
        return new Endpoint(part.name(), port.name(), index);
    }

    @Override
    public String toString() {
        return part.name() + "." + port.name() + (port.isArrayed() && index != NEXT ? "[" + index + "]" : "");
    }
}

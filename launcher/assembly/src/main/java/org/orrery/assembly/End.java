package org.orrery.assembly;

import org.orrery.model.Port;

/**
 * One end of a wire.
 *
 * @param index 0 for a single connector; {@link #NEXT} until an array's index is chosen
 * @param chosen whether the index is merely the first that was free, and not one that something asked for
 */
record End(Part part, Port port, int index, boolean chosen) {
    static final int NEXT = -1;

    End(Part part, Port port, int index) {
        this(part, port, index, false);
    }

    /** A single connector, or the next free one of an array. */
    static End of(Part part, Port port) {
        return new End(part, port, port.isArrayed() ? NEXT : 0);
    }

    End at(int wanted) {
        return new End(part, port, wanted);
    }

    End chosenAt(int free) {
        return new End(part, port, free, true);
    }

    /** The same for every end of one array. */
    End array() {
        return at(NEXT);
    }

    /** The same for every end at one connector, however it came by its index. */
    End connector() {
        return at(index);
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

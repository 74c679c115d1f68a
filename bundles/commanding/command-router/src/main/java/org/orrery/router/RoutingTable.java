package org.orrery.router;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntPredicate;

/**
 * Which target owns each command id. Targets are known by their registration ids, from 1.
 *
 * <p>Any thread may look up an id, without a lock. Everything else is for the holder of the router's lock. The state is the
 * list of routes, so the cost of a swap follows their number. Lookups use an index of it, which has a place for every id.
 */
final class RoutingTable {

    /** The owner of an id that has none. */
    static final int NOBODY = 0;

    enum Verdict {
        ACCEPTED,
        CONFLICT,
        FULL
    }

    private static final int IDS = 1 << 16;

    /** Each has an id in the high half and its owner in the low. */
    private final int[] routes;

    /** For each route, how many of the requests to its owner have been answered with it. */
    private final int[] answers;

    /** For each target, how many times it has been asked for its commands. */
    private final int[] requests;

    /** For each target, whether one of its commands has found no room since it was last asked. */
    private final boolean[] turnedAway;

    /** By id, the place of its route in the high half and its owner in the low. */
    private final transient AtomicIntegerArray index = new AtomicIntegerArray(IDS);

    private int size;

    RoutingTable(int capacity, int targets) {
        routes = new int[capacity];
        answers = new int[capacity];
        requests = new int[targets + 1];
        turnedAway = new boolean[targets + 1];
    }

    int ownerOf(int id) {
        return id < 0 || id >= IDS ? NOBODY : index.get(id) & 0xFFFF;
    }

    /** Lets a target name each of its commands once more, which would otherwise be a conflict. */
    void expectAnswer(int target) {
        requests[target]++;
        turnedAway[target] = false;
    }

    /** Takes that back, for a request that did not arrive. */
    void expectNoAnswer(int target) {
        requests[target]--;
    }

    /** Gives an id to a target, unless it has an owner or there is no room. */
    Verdict add(int id, int target) {
        int owner = ownerOf(id);
        if (owner == NOBODY) {
            if (size == routes.length) {
                turnedAway[target] = true;
                return Verdict.FULL;
            }
            put(size++, id, target, 0);
        } else if (owner != target || answers[placeOf(id)] >= requests[target]) {
            return Verdict.CONFLICT;
        }
        answers[placeOf(id)] = Math.min(answers[placeOf(id)] + 1, requests[target]);
        return Verdict.ACCEPTED;
    }

    /** Takes an id from its owner, for a target that has yet to {@link #add} it. */
    void reassign(int id, int target) {
        put(placeOf(id), id, target, 0);
    }

    /** Whether a target has a command that found no room, and there is some now. */
    boolean hasRoomAgainFor(int target) {
        return turnedAway[target] && size < routes.length;
    }

    /**
     * Fills an empty table from another, of any size, with the routes that still lead somewhere.
     *
     * @throws IllegalArgumentException if they do not fit
     */
    void takeOver(RoutingTable before, IntPredicate keepsOwner) {
        int targets = Math.min(requests.length, before.requests.length);
        System.arraycopy(before.requests, 0, requests, 0, targets);
        System.arraycopy(before.turnedAway, 0, turnedAway, 0, targets);
        int needed = 0;
        for (int place = 0; place < before.size; place++) {
            int id = before.routes[place] >>> 16;
            int target = before.routes[place] & 0xFFFF;
            if (target < targets && keepsOwner.test(id) && ++needed <= routes.length) {
                put(size++, id, target, before.answers[place]);
            }
        }
        if (needed > routes.length) {
            throw new IllegalArgumentException(
                    needed + " commands are registered. Raise max-number-of-commands from " + routes.length);
        }
    }

    private int placeOf(int id) {
        return index.get(id) >>> 16;
    }

    private void put(int place, int id, int target, int answered) {
        routes[place] = id << 16 | target;
        answers[place] = answered;
        index.set(id, place << 16 | target);
    }
}

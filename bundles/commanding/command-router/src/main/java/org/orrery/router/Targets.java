package org.orrery.router;

import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.connector.CommandSink.NO_SOURCE;
import static org.orrery.connector.CommandSink.REGISTER_COMMANDS;

import java.util.function.IntPredicate;
import org.orrery.component.Migrate;
import org.orrery.model.Dictionary;
import org.orrery.packed.Bytes;

/**
 * Learns which target runs each command, and keeps that true while the system changes. Any thread may ask for an id's owner.
 * Everything else is for the holder of the router's lock.
 */
final class Targets {

    /** The routes, and the dictionary that they were registered under. */
    record Registry(RoutingTable table, Declarations declarations) {}

    /** A class, since a lambda would first be linked during the pause. */
    private record SameDeclarer(Declarations before, Declarations after) implements IntPredicate {
        @Override
        public boolean test(int id) {
            return before.declarerOf(id).equals(after.declarerOf(id));
        }
    }

    private final transient CommandRouter.Outputs out;
    private final Registry registry;

    Targets(CommandRouter.Outputs out, int capacity, Dictionary dictionary) {
        this.out = out;
        registry =
                new Registry(new RoutingTable(capacity, out.targets().size()), new Declarations(dictionary.commands()));
    }

    /** An id that has left the dictionary loses its route. So does one that has another instance, which is asked later. */
    @Migrate("registry")
    void takeOver(Registry before) {
        registry.table().takeOver(before.table(), new SameDeclarer(before.declarations(), registry.declarations()));
    }

    int ownerOf(int id) {
        return registry.table().ownerOf(id);
    }

    void ask(int target) {
        if (out.targets().isConnected(target - 1)) {
            registry.table().expectAnswer(target);
            Bytes registrationId = Bytes.of((byte) (target >> 8), (byte) target);
            out.targets().waiting(target - 1).command(NO_SOURCE, REGISTER_COMMANDS, registrationId);
        }
    }

    void requestWasRefused(int target) {
        registry.table().expectNoAnswer(target);
    }

    boolean hasRoomForAnyTurnedAway() {
        for (int target = 1; target <= out.targets().size(); target++) {
            if (registry.table().hasRoomAgainFor(target)) {
                return true;
            }
        }
        return false;
    }

    /** Asks once more each target that has a command for which there was no room, if there is some now. */
    void askThoseTurnedAway() {
        for (int target = 1; target <= out.targets().size(); target++) {
            if (registry.table().hasRoomAgainFor(target)) {
                ask(target);
            }
        }
    }

    void register(int source, int target, int id) {
        if (target == RoutingTable.NOBODY || target > out.targets().size()) {
            out.commandResponseDropped(source, target, id, REGISTER);
            return;
        }
        if (hasMoved(id, target)) {
            registry.table().reassign(id, target);
        }
        switch (registry.table().add(id, target)) {
            case CONFLICT -> out.registrationIdConflict(id);
            case FULL -> out.routerTableFull(id);
            case ACCEPTED -> {}
        }
    }

    /** One instance declares the id, so if its former index leads nowhere, the instance has been wired to this one. */
    private boolean hasMoved(int id, int target) {
        int owner = ownerOf(id);
        return owner != RoutingTable.NOBODY
                && owner != target
                && !out.targets().isConnected(owner - 1)
                && !registry.declarations().declarerOf(id).isEmpty();
    }
}

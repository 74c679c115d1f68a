package org.orrery.runtime.bridge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.Engine;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.link.Sending;

/**
 * Sees to it that each command over one link is answered exactly once. The sending node notes what it awaits, and answers {@code
 * No_Response} itself if the link is down or goes down. The receiving node notes what it owes, and holds back a response whose
 * session has ended: the source has had its answer, and would take this one for that of a later command.
 */
final class Commanding {
    /** The control route on which a node says that a command's receiver refused it. */
    static final int REFUSED = Link.FIRST_CONTROL_ROUTE;

    private static final CommandStatus[] STATUSES = CommandStatus.values();

    // Where the fields stand in the packed messages of CommandSink and ResponseSink.
    private static final int SOURCE_AT = 0;
    private static final int COMMAND_ID_AT = 2;
    private static final int ARGUMENTS_AT = 5;
    private static final int RESPONSE_ID_AT = 4;
    private static final int STATUS_AT = 6;

    private final Link link;
    private final Engine engine;
    private final List<Commands> ways = new ArrayList<>();
    private final Packer refusal = new Packer(2 * Short.BYTES);

    // This object's monitor guards both, and is held while the link takes the message, so that each belongs to one
    // session.
    private final Debts awaited = new Debts();
    private final Debts owed = new Debts();

    Commanding(Link link, Engine engine) {
        this.link = link;
        this.engine = engine;
    }

    Messages commands(int number, Route route, Function<Route.End, NearEnd> inputs) {
        Commands way = new Commands(number, route, inputs);
        ways.add(way);
        return way;
    }

    Messages responses(int number, Route route, NearEnd receiver) {
        return new Responses(number, route, receiver);
    }

    void takeRefusal(Bytes message) {
        answer(takeAwaited(message.u16(0), message.u16(Short.BYTES)), CommandStatus.DROPPED);
    }

    /** The link has gone down, and takes no more. */
    void lost() {
        synchronized (this) {
            owed.forfeit();
        }
        for (long debt = takeAwaited(); debt != Debts.NONE; debt = takeAwaited()) {
            answer(debt, CommandStatus.NO_RESPONSE);
        }
    }

    private synchronized long takeAwaited() {
        return awaited.takeOldest();
    }

    private synchronized long takeAwaited(int source, int id) {
        return awaited.takeOldest(source, id);
    }

    private void answer(long debt, CommandStatus status) {
        for (int i = 0; debt != Debts.NONE && i < ways.size(); i++) {
            if (ways.get(i).number == Debts.routeOf(debt)) {
                ways.get(i).respond(Debts.sourceOf(debt), 0, Debts.idOf(debt), status);
            }
        }
    }

    private static boolean isOutcome(Bytes response) {
        int status = response.u8(STATUS_AT);
        return status < STATUSES.length
                && STATUSES[status] != CommandStatus.REGISTER
                && STATUSES[status] != CommandStatus.REGISTER_SOURCE;
    }

    private final class Commands extends Messages {
        private final String target;
        private final @Nullable NearEnd anySource;
        private final @Nullable NearEnd[] bySource;

        Commands(int number, Route route, Function<Route.End, NearEnd> inputs) {
            super(Commanding.this.link, number, route, inputs.apply(route.to()), Room.ORDINARY);
            target = route.to().instance();
            anySource = Optional.ofNullable(route.answers().get(Route.ANY_SOURCE))
                    .map(inputs)
                    .orElse(null);
            bySource = new NearEnd[route.answers().keySet().stream().reduce(0, Math::max) + 1];
            route.answers().forEach((source, input) -> {
                if (source != Route.ANY_SOURCE) {
                    bySource[source] = inputs.apply(input);
                }
            });
        }

        @Override
        boolean send(Bytes message, boolean waits) {
            int source = message.u16(SOURCE_AT);
            int id = message.u16(COMMAND_ID_AT);
            if (id == CommandSink.REGISTER_COMMANDS && anySource != null && message.length() > ARGUMENTS_AT) {
                int registration = message.u16(ARGUMENTS_AT);
                if (link.isUp()) {
                    super.send(message, waits);
                }
                registerFromTheDictionary(source, registration);
                return true;
            } else if (!isAnswered(source, id)) {
                return super.send(message, waits);
            }
            Sending outcome = sendAwaited(message, source, id);
            if (outcome == Sending.DOWN) {
                respond(source, 0, id, CommandStatus.NO_RESPONSE);
            }
            return outcome != Sending.FULL;
        }

        @Override
        public boolean arrive(Bytes message) {
            if (message.length() < ARGUMENTS_AT || !link.isLeased()) {
                return false;
            }
            int source = message.u16(SOURCE_AT);
            int id = message.u16(COMMAND_ID_AT);
            if (!isAnswered(source, id)) {
                return super.arrive(message);
            }
            boolean noted = noteOwed(source, id);
            boolean taken = noted && super.arrive(message);
            // A router answers what it refuses, and a target does not.
            if (!taken && (!noted || isStillOwed(source, id))) {
                link.send(REFUSED, refusal.clear().i16(source).i16(id).packed(), Room.RESERVED, false);
            }
            return taken;
        }

        void respond(int source, int registration, int id, CommandStatus status) {
            try {
                ((ResponseSink) requireNonNull(inputFor(source)).inlet().target())
                        .respond(source, registration, id, status);
            } catch (Refusal full) {
                // The input's own drop handler has seen it.
                Strand.current().takeDropHandled();
            }
        }

        /** Answers for the target, so that its commands have routes even if its node has never been up. The target only learns its id. */
        private void registerFromTheDictionary(int source, int registration) {
            for (Entry<CommandDefinition> command :
                    engine.dictionary().commands().all()) {
                if (command.name().startsWith(target + ".")) {
                    respond(CommandSink.NO_SOURCE, registration, command.id(), CommandStatus.REGISTER);
                }
            }
            respond(source, registration, CommandSink.REGISTER_COMMANDS, CommandStatus.REGISTER);
        }

        private Sending sendAwaited(Bytes message, int source, int id) {
            synchronized (Commanding.this) {
                if (!awaited.makeRoom()) {
                    link.lose();
                    return Sending.FULL;
                }
                Sending outcome = link.send(number, message, Room.ORDINARY, false);
                if (outcome == Sending.TAKEN) {
                    awaited.add(number, source, id);
                }
                return outcome;
            }
        }

        private boolean noteOwed(int source, int id) {
            synchronized (Commanding.this) {
                boolean hasRoom = owed.makeRoom();
                if (hasRoom) {
                    owed.add(number, source, id);
                }
                return hasRoom;
            }
        }

        private boolean isStillOwed(int source, int id) {
            synchronized (Commanding.this) {
                return owed.takeNewest(source, id);
            }
        }

        private boolean isAnswered(int source, int id) {
            return id != CommandSink.REGISTER_COMMANDS && inputFor(source) != null;
        }

        private @Nullable NearEnd inputFor(int source) {
            int given = SourceIds.unmarked(source);
            return anySource != null ? anySource : given < bySource.length ? bySource[given] : null;
        }
    }

    private final class Responses extends Messages {
        Responses(int number, Route route, NearEnd receiver) {
            super(Commanding.this.link, number, route, receiver, Room.ORDINARY);
        }

        /** While the link is down none is refused, or its sender would keep it for the next session. */
        @Override
        boolean send(Bytes message, boolean waits) {
            if (message.u8(STATUS_AT) == CommandStatus.REGISTER.ordinal()) {
                // The router's node has answered for this target already.
                return true;
            } else if (!isOutcome(message)) {
                return link.send(number, message, Room.ORDINARY, waits) != Sending.FULL;
            }
            synchronized (Commanding.this) {
                long debt = owed.takeOldest(message.u16(SOURCE_AT), message.u16(RESPONSE_ID_AT));
                if (debt != Debts.NONE && Debts.isForfeit(debt)) {
                    link.lose();
                    return true;
                }
                return link.send(number, message, debt == Debts.NONE ? Room.ORDINARY : Room.RESERVED, false)
                        != Sending.FULL;
            }
        }

        @Override
        public boolean arrive(Bytes message) {
            if (message.length() > STATUS_AT && isOutcome(message)) {
                takeAwaited(message.u16(SOURCE_AT), message.u16(RESPONSE_ID_AT));
            }
            return super.arrive(message);
        }
    }
}

package org.orrery.itests.simulator;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.orrery.assembly.Connection;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.model.Entry;
import org.orrery.packed.Unpacker;

/** Rule 5 around the router: each command that a source hands it brings that source one response. */
final class CommandAccount implements Account {
    private static final String ROUTER = "router";
    private static final String URGENT_INPUT = "Command_T_To_Route_Recv_Sync";
    private static final String INPUT = "Command_T_To_Route_Recv_Async";

    private final Logbook logbook;
    private final Map<Integer, String> sources = new HashMap<>();
    /** By source id and command id, which is all that a response names. */
    private final Map<Integer, Integer> owed = new TreeMap<>();
    /** Those whose source has been stopped since. It may have been away when the response came. */
    private final Map<Integer, Integer> excused = new HashMap<>();

    private final Set<String> away = new HashSet<>();

    CommandAccount(Logbook logbook) {
        this.logbook = logbook;
        for (Connection wire : Blueprint.PLAN.connections()) {
            if (wire.from().instance().equals(ROUTER)
                    && wire.from().port().equals("Command_Response_T_To_Forward_Send")) {
                sources.put(wire.from().index() + 1, wire.to().instance());
            }
        }
    }

    @Override
    public void offering(Offer offer) {
        if (offer.site.is(ROUTER, INPUT)) {
            sent(keyOf(offer));
        }
    }

    /** A router that has stopped answers nothing, and the refusal itself tells the source. */
    @Override
    public void offered(Offer offer, boolean accepted) {
        if (!accepted && offer.site.is(ROUTER, INPUT) && !offer.answered && away.contains(ROUTER)) {
            settle(keyOf(offer));
        }
    }

    @Override
    public boolean watches(Site site) {
        return site.is(ROUTER, URGENT_INPUT)
                || (site.takes(ResponseSink.class) && !site.instance().equals(ROUTER));
    }

    @Override
    public void reached(Site site, Object[] arguments, Offer within) {
        if (site.is(ROUTER, URGENT_INPUT)) {
            sent(key((int) arguments[0], (int) arguments[1]));
        } else {
            answered((int) arguments[0], (int) arguments[2], (CommandStatus) arguments[3], within);
        }
    }

    @Override
    public void stopping(String instance) {
        away.add(instance);
    }

    @Override
    public void restarted(String instance) {
        away.remove(instance);
        owed.entrySet().removeIf(entry -> {
            boolean wasItsOwn = instance.equals(senderOf(entry.getKey() >>> Short.SIZE));
            if (wasItsOwn) {
                excused.merge(entry.getKey(), entry.getValue(), Integer::sum);
            }
            return wasItsOwn;
        });
    }

    @Override
    public Optional<String> owed() {
        return owed.keySet().stream().findFirst().map(key -> describe(key) + " has no response");
    }

    private void sent(int key) {
        if (key >>> Short.SIZE != CommandSink.NO_SOURCE) {
            owed.merge(key, 1, Integer::sum);
        }
    }

    private void answered(int source, int id, CommandStatus status, Offer within) {
        if (status == CommandStatus.REGISTER_SOURCE) {
            return;
        }
        int key = key(source, id);
        if (!settle(key)) {
            logbook.violated("one response", describe(key) + " was answered " + status + ", and no response was owed");
        }
        for (Offer offer = within; offer != null; offer = offer.outer) {
            offer.answered |= offer.site.is(ROUTER, INPUT) && keyOf(offer) == key;
        }
        logbook.count(Occurrence.COMMAND_ANSWERED);
        if ("sequencer".equals(senderOf(source))) {
            logbook.count(Occurrence.SEQUENCE_COMMAND_ANSWERED);
        }
        if (status == CommandStatus.DROPPED) {
            logbook.count(Occurrence.COMMAND_DROPPED);
        }
    }

    private boolean settle(int key) {
        Map<Integer, Integer> book = owed.containsKey(key) ? owed : excused;
        boolean found = book.containsKey(key);
        book.computeIfPresent(key, (unused, count) -> count == 1 ? null : count - 1);
        return found;
    }

    private String describe(int key) {
        int id = key & 0xFFFF;
        return Blueprint.DICTIONARY.commands().byId(id).map(Entry::name).orElse("command " + id) + " from "
                + senderOf(key >>> Short.SIZE);
    }

    private String senderOf(int source) {
        return sources.get(SourceIds.unmarked(source));
    }

    private static int keyOf(Offer command) {
        Unpacker fields = command.fields();
        return key(fields.u16(), fields.u16());
    }

    private static int key(int source, int id) {
        return source << Short.SIZE | id;
    }
}

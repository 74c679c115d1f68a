package org.orrery.itests.simulator;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandOutcome;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/** Rule 5 from end to end: a numbered command runs once at most, and the outcome that its sender is told is the truth. */
final class Orders implements Account {
    private final Logbook logbook;
    private final Map<Integer, CommandStatus> results = new HashMap<>();
    private final Set<Order> open = new LinkedHashSet<>();

    /**
     * One command.
     *
     * @param number what it is known by at the clerk, or {@link #UNNUMBERED}
     * @param refusal what it must be refused with, if it is bad
     */
    record Command(int id, Bytes arguments, int number, Optional<CommandOutcome> refusal) {
        static final int UNNUMBERED = -1;
    }

    /** A command that has been sent through one of the sources. */
    final class Order {
        private final Command command;
        private final String source;
        private CommandOutcome outcome;

        private Order(Command command, String source) {
            this.command = command;
            this.source = source;
        }

        boolean hasSucceeded() {
            return outcome == CommandOutcome.SUCCESS;
        }

        /** Its outcome may be lost on the way to its sender. */
        void excuse() {
            open.remove(this);
        }

        void conclude(CommandOutcome told) {
            if (outcome != null) {
                logbook.violated("one outcome", this + " ended with " + outcome + ", and again with " + told);
            } else if (!isTrue(told)) {
                logbook.violated(
                        "true outcome",
                        this + " ended with " + told + ", and its handler with " + results.get(command.number()));
            }
            outcome = told;
            open.remove(this);
            if (command.refusal().equals(Optional.of(told))) {
                logbook.count(Occurrence.BAD_COMMAND_REFUSED);
            }
        }

        private boolean isTrue(CommandOutcome told) {
            CommandStatus result = results.get(command.number());
            boolean numbered = command.number() != Command.UNNUMBERED;
            return switch (told) {
                case SUCCESS -> command.refusal().isEmpty() && (!numbered || result == CommandStatus.SUCCESS);
                case FAILURE -> command.refusal().isEmpty() && result != CommandStatus.SUCCESS;
                case VALIDATION_ERROR, LENGTH_ERROR -> command.refusal().equals(Optional.of(told));
                // A router that has restarted knows no id until the targets have registered again.
                case ID_ERROR ->
                    command.refusal().equals(Optional.of(told)) || (result == null && restarted.contains("router"));
                // The command may have run, or may still.
                case DROPPED, NO_RESPONSE -> true;
            };
        }

        @Override
        public String toString() {
            return Blueprint.DICTIONARY
                            .commands()
                            .byId(command.id())
                            .map(Entry::name)
                            .orElse("command " + command.id()) + " " + command.arguments() + " through " + source;
        }
    }

    private final Set<String> restarted = new HashSet<>();
    private final BitSet begun = new BitSet();

    Orders(Logbook logbook) {
        this.logbook = logbook;
    }

    Order place(Command command, String source) {
        Order order = new Order(command, source);
        open.add(order);
        return order;
    }

    @Override
    public boolean watches(Site site) {
        return site.type().equals(Site.COMMAND);
    }

    @Override
    public void reached(Site site, Object[] arguments, Offer within) {
        int number = numberAt(site, arguments);
        if (number > 0) {
            if (begun.get(number)) {
                logbook.violated("runs once", site + " " + number + " has run before");
            }
            begun.set(number);
        }
    }

    @Override
    public void returned(Site site, Object[] arguments, Object result) {
        int number = numberAt(site, arguments);
        if (number > 0) {
            results.put(number, (CommandStatus) result);
        } else if (site.is("clock", "Set_Time")) {
            logbook.count(Occurrence.CLOCK_STEPPED);
        }
    }

    @Override
    public void stopping(String instance) {
        restarted.add(instance);
    }

    @Override
    public Optional<String> owed() {
        return open.stream().findFirst().map(order -> order + " has no outcome");
    }

    /** Sequences use the number 0 again and again. */
    static int numberAt(Site site, Object[] arguments) {
        boolean numbered = site.type().equals(Site.COMMAND)
                && site.instance().equals("clerk")
                && (site.name().startsWith("Note") || site.name().equals("Store"));
        return numbered ? new Unpacker().reset((Bytes) arguments[0]).i32() : Command.UNNUMBERED;
    }
}

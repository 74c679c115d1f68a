package org.orrery.itests.simulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.orrery.component.Admission;
import org.orrery.component.QueueView;
import org.orrery.model.InputDefinition;
import org.orrery.model.Role;
import org.orrery.packed.Bytes;
import org.orrery.runtime.Instance;

/** Rule 6 at one instance's queue: a copy of each message that it accepted, which must come out once and in its order. */
final class QueueAccount implements Account {
    private final Instance instance;
    private final Logbook logbook;
    private final Map<Site, Deque<byte[]>> waiting = new HashMap<>();
    private final Set<String> merging = new HashSet<>();
    /** Commands leave a queue without passing a tap, if they fail their checks. {@link CommandAccount} follows them. */
    private final Optional<String> commands;

    /** The merging inputs that have a message in the present mailbox. A queue that is resized starts another. */
    private final Set<Site> mergeable = new HashSet<>();

    private int capacity;
    private int size;
    private long merged;
    private long refused;
    private long discardedBefore;
    private boolean open = true;
    private boolean touched;
    private int heldBefore;

    QueueAccount(Instance instance, Logbook logbook) {
        this.instance = instance;
        this.logbook = logbook;
        List<InputDefinition> inputs = instance.spec().component().inputs();
        inputs.stream().filter(InputDefinition::merge).forEach(input -> merging.add(input.name()));
        commands = inputs.stream()
                .filter(input -> input.role() == Role.COMMANDS)
                .map(InputDefinition::name)
                .findFirst();
    }

    @Override
    public void admitted(Offer offer) {
        offer.wasClosed = !open;
        offer.reserveWasInUse = offer.admission == Admission.CONTROL
                && instance.queue().usedBytes() > instance.queue().capacity();
    }

    @Override
    public void offered(Offer offer, boolean accepted) {
        touched = true;
        if (offer.admission == Admission.SKIP || offer.site.name().equals(commands.orElse(""))) {
            return;
        } else if (!accepted) {
            noteRefusal(offer);
            return;
        }
        Deque<byte[]> lane = waiting.computeIfAbsent(offer.site, site -> new ArrayDeque<>());
        noteResize();
        if (merging.contains(offer.site.name()) && !mergeable.add(offer.site) && lane.pollLast() != null) {
            merged++;
            size--;
            logbook.count(Occurrence.MESSAGE_MERGED);
        }
        lane.add(offer.message);
        size++;
        if (offer.admission == Admission.CONTROL
                && instance.queue().usedBytes() > instance.queue().capacity()) {
            logbook.count(Occurrence.CONTROL_MESSAGE_IN_RESERVE);
        }
    }

    @Override
    public void dequeued(Site site, byte[] message) {
        touched = true;
        byte[] expected = waiting.getOrDefault(site, new ArrayDeque<>()).poll();
        size--;
        if (!Arrays.equals(expected, message)) {
            logbook.violated(
                    "queue order",
                    site + " was given " + Bytes.of(message) + " where "
                            + (expected == null ? "nothing" : Bytes.of(expected)) + " was due");
        }
    }

    @Override
    public void stopping(String name) {
        open = false;
    }

    @Override
    public void stopped(String name) {
        long discarded = instance.queue().discarded() - discardedBefore;
        if (!agrees(discarded) || instance.queue().waiting() > 0) {
            logbook.violated(
                    "queue count",
                    name + " stopped with " + size + " messages, and counts " + discarded + " as discarded");
        }
        if (discarded > 0) {
            logbook.count(Occurrence.MESSAGE_DISCARDED);
        }
        discardedBefore += discarded;
        waiting.clear();
        size = 0;
    }

    @Override
    public void restarted(String name) {
        open = true;
    }

    @Override
    public void checkStep() {
        if (!merging.isEmpty()) {
            noteResize();
        }
        QueueView queue = instance.queue();
        int held = queue.waiting();
        if (!touched && held == heldBefore) {
            return;
        }
        touched = false;
        heldBefore = held;
        long discarded = queue.discarded();
        if (!agrees(held + discarded - discardedBefore) || queue.merged() != merged || queue.refused() < refused) {
            logbook.violated(
                    "queue count",
                    instance.name() + " should have " + size + " waiting, " + merged + " merged and " + refused
                            + " refused, and has " + held + ", " + queue.merged() + " and " + queue.refused());
        } else if (queue.accepted() != queue.delivered() + held + merged + discarded) {
            logbook.violated("queue count", "the figures of " + instance.name() + " do not add up");
        }
    }

    @Override
    public Optional<String> owed() {
        int held = instance.queue().waiting();
        return held == 0 ? Optional.empty() : Optional.of(held + " messages wait for " + instance.name());
    }

    private void noteResize() {
        if (capacity != instance.queue().capacity()) {
            capacity = instance.queue().capacity();
            mergeable.clear();
        }
    }

    private boolean agrees(long messages) {
        return commands.isPresent() ? messages >= size : messages == size;
    }

    private void noteRefusal(Offer offer) {
        refused++;
        if (!open || offer.wasClosed) {
            return;
        }
        logbook.count(Occurrence.QUEUE_FULL);
        if (offer.admission == Admission.CONTROL && !offer.reserveWasInUse) {
            logbook.violated("reserved room", offer.site + " refused a control message while its reserve was free");
        }
    }
}

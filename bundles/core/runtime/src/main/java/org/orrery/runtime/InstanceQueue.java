package org.orrery.runtime;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import org.orrery.component.QueueView;
import org.orrery.packed.Bytes;
import org.orrery.runtime.queue.Mailbox;

/**
 * An instance's queue through all its versions. When it needs another size or other lanes, senders move on to a new
 * {@link Stage} while the taker first empties the old one. So no message is copied, or has to fit the new room.
 */
final class InstanceQueue implements QueueView {
    private volatile Stage oldest;
    private volatile Stage newest;

    // The totals of the stages that have been emptied.
    private long accepted;
    private long delivered;
    private long refused;
    private long merged;
    private long discarded;

    InstanceQueue(Stage first) {
        oldest = first;
        newest = first;
    }

    /** Where senders put their messages. */
    Stage newest() {
        return newest;
    }

    /** Where the next message is. Only the taker may ask. */
    Stage front() {
        Stage stage = oldest;
        for (Stage next = stage.next; next != null && stage.mailbox.waiting() == 0; next = stage.next) {
            leave(stage, next);
            stage = next;
        }
        return stage;
    }

    /** Sends the senders on. No taker may be at work. */
    void moveTo(Stage fresh) {
        Stage before = newest;
        fresh.mailbox.setOpen(true);
        newest = fresh;
        before.mailbox.supersede();
        before.next = fresh;
    }

    /** The input of the first waiting message that passes a test. */
    Optional<InputSlot<?>> findWaiting(BiPredicate<InputSlot<?>, Bytes> test) {
        for (Stage stage = oldest; stage != null; stage = stage.next) {
            Stage searched = stage;
            int lane = stage.mailbox.find((candidate, message) -> test.test(searched.slotOf(candidate), message));
            if (lane != Mailbox.NONE) {
                return Optional.of(stage.slotOf(lane));
            }
        }
        return Optional.empty();
    }

    @Override
    public int capacity() {
        return newest.mailbox.capacity();
    }

    @Override
    public int usedBytes() {
        return (int) sum(Mailbox::usedBytes);
    }

    @Override
    public int peakBytes() {
        return newest.mailbox.peakBytes();
    }

    @Override
    public int waiting() {
        Stage stage = oldest;
        return stage.next == null ? stage.mailbox.waiting() : (int) sum(Mailbox::waiting);
    }

    @Override
    public synchronized long accepted() {
        return accepted + sum(Mailbox::accepted);
    }

    @Override
    public synchronized long delivered() {
        return delivered + sum(Mailbox::delivered);
    }

    @Override
    public synchronized long refused() {
        return refused + sum(Mailbox::refused);
    }

    @Override
    public synchronized long merged() {
        return merged + sum(Mailbox::merged);
    }

    @Override
    public synchronized long discarded() {
        return discarded + sum(Mailbox::discarded);
    }

    private long sum(ToLongFunction<Mailbox> figure) {
        long sum = 0;
        for (Stage stage = oldest; stage != null; stage = stage.next) {
            sum += figure.applyAsLong(stage.mailbox);
        }
        return sum;
    }

    private synchronized void leave(Stage emptied, Stage next) {
        if (oldest == emptied) {
            accepted += emptied.mailbox.accepted();
            delivered += emptied.mailbox.delivered();
            refused += emptied.mailbox.refused();
            merged += emptied.mailbox.merged();
            discarded += emptied.mailbox.discarded();
            oldest = next;
        }
    }
}

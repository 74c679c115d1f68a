package org.orrery.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Kind;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InputDefinition;
import org.orrery.packed.Packer;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.queue.Lane;
import org.orrery.runtime.queue.Mailbox;

/** A mailbox, and the inputs that its lanes lead to. */
final class Stage {
    /** A sender that chose to wait is more patient than the router is with a lock. */
    private static final int STALLS_BEFORE_GIVING_UP = 10;

    /** All that decides how a mailbox is laid out. */
    record Shape(int capacity, int overhead, List<InputSlot<?>> slots, List<Lane> lanes, Set<Integer> priorities) {

        static Shape of(Generation generation, Buffers buffers) {
            ComponentDescriptor component = generation.spec().component();
            List<InputSlot<?>> slots = new ArrayList<>();
            List<Lane> lanes = new ArrayList<>();
            Set<Integer> priorities = new HashSet<>();
            for (Slots.Inlet inlet : generation.slots().allInputs()) {
                InputDefinition input = inlet.definition();
                if (component.queues(input)) {
                    slots.add(inlet.slot());
                    lanes.add(new Lane(component.messageSize(input, buffers), input.periodic(), input.merge()));
                    priorities.add(input.priority());
                }
            }
            component.commands().stream()
                    .filter(command -> command.kind() == Kind.ASYNC)
                    .forEach(command -> priorities.add(command.priority()));
            return new Shape(generation.spec().queueBytes(), component.queueOverhead(), slots, lanes, priorities);
        }
    }

    final Shape shape;
    final Mailbox mailbox;

    /** The message in hand, which is used only under the instance's lock. */
    final Packer message;

    /** The stage that has taken this one's place. */
    volatile @Nullable Stage next;

    private final InputSlot<?>[] slots;
    private final int[] laneBySlotNumber;

    Stage(Shape shape, Platform platform) {
        this.shape = shape;
        mailbox = new Mailbox(
                shape.capacity(),
                shape.overhead(),
                shape.lanes(),
                shape.priorities(),
                STALLS_BEFORE_GIVING_UP * platform.stallNanos(),
                platform.waiting());
        message = mailbox.newBuffer();
        slots = shape.slots().toArray(InputSlot<?>[]::new);
        laneBySlotNumber =
                new int[Arrays.stream(slots).mapToInt(InputSlot::number).max().orElse(-1) + 1];
        Arrays.fill(laneBySlotNumber, Mailbox.NONE);
        for (int lane = 0; lane < slots.length; lane++) {
            laneBySlotNumber[slots[lane].number()] = lane;
        }
    }

    /** {@link Mailbox#NONE} for an input that does not queue here. */
    int laneOf(InputSlot<?> slot) {
        return slot.number() < laneBySlotNumber.length ? laneBySlotNumber[slot.number()] : Mailbox.NONE;
    }

    InputSlot<?> slotOf(int lane) {
        return slots[lane];
    }
}

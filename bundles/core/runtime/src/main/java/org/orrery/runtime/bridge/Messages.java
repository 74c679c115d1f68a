package org.orrery.runtime.bridge;

import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.FarEnd;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.link.Sending;

/** The way of a send: each call is packed as it would be for a queue, and made again on the other node. */
class Messages implements Way, FarEnd {
    final Link link;
    final int number;
    final NearEnd receiver;

    private final int messageBytes;
    private final boolean periodic;
    private final Room room;

    Messages(Link link, int number, Route route, NearEnd receiver, Room room) {
        this.link = link;
        this.number = number;
        this.receiver = receiver;
        this.room = room;
        messageBytes = route.input().messageSize();
        periodic = route.input().periodic();
    }

    /**
     * Says whether the sender may take the message as gone. A tick for a node that is down is counted and passed over, as one for a
     * stopped member is: to refuse it would raise a warning in every cycle.
     */
    boolean send(Bytes message, boolean waits) {
        Sending outcome = link.send(number, message, room, waits);
        return outcome == Sending.TAKEN || (outcome == Sending.DOWN && periodic);
    }

    @Override
    public boolean arrive(Bytes message) {
        return receiver.deliver(message);
    }

    @Override
    public final <T> T standIn(ConnectorType<T> type) {
        return type.inlet(new Port<>());
    }

    /** Looks to the generated code like an async input. */
    private final class Port<T> implements InputPort<T> {
        @Override
        public boolean takesMessages() {
            return true;
        }

        @Override
        public Packer message() {
            return Strand.current().frame().message(messageBytes);
        }

        @Override
        public boolean offer(Packer message, boolean waits) {
            return send(message.packed(), waits);
        }

        @Override
        public @Nullable Call enter() {
            return null;
        }

        @Override
        public T handler() {
            throw unanswered();
        }

        @Override
        public void failed(Throwable fault) {
            throw unanswered().causedBy(fault);
        }

        @Override
        public ConnectorException unanswered() {
            return new ConnectorException("the handler is on the node " + link.peer());
        }
    }
}

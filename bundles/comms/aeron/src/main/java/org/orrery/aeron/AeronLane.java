package org.orrery.aeron;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import io.aeron.exceptions.AeronException;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.link.Medium;

/** The publication to one peer. It has none while the driver that it goes through is away. */
final class AeronLane implements Medium.Lane {
    private final String channel;
    private final int stream;
    private final Runnable onOffer;
    private final UnsafeBuffer buffer = new UnsafeBuffer();

    /** This object's monitor guards it, so that its log is never unmapped beneath a sender. */
    private @Nullable ExclusivePublication publication;

    private long registration = Aeron.NULL_VALUE;
    private boolean attached;

    AeronLane(String channel, int stream, Runnable onOffer) {
        this.channel = channel;
        this.stream = stream;
        this.onOffer = onOffer;
    }

    @Override
    public boolean offer(byte[] frame, int length) {
        if (publication == null) {
            return false;
        }
        if (buffer.byteArray() != frame) {
            buffer.wrap(frame);
        }
        long result = publication.offer(buffer, 0, length);
        if (result == Publication.ADMIN_ACTION) {
            // The log has turned to its next term.
            result = publication.offer(buffer, 0, length);
        }
        if (result > 0) {
            onOffer.run();
        }
        return result > 0;
    }

    boolean isAttached() {
        return attached;
    }

    /**
     * Takes one step towards a publication, and never waits for the driver.
     *
     * @throws AeronException if the driver has refused it, as for a host that has no address. The next call asks again
     */
    void attach(Aeron client) {
        long asked =
                registration == Aeron.NULL_VALUE ? client.asyncAddExclusivePublication(channel, stream) : registration;
        registration = Aeron.NULL_VALUE;
        ExclusivePublication given = client.getExclusivePublication(asked);
        if (given == null) {
            registration = asked;
        } else {
            set(given);
        }
    }

    void detach() {
        registration = Aeron.NULL_VALUE;
        set(null);
    }

    private synchronized void set(@Nullable ExclusivePublication given) {
        publication = given;
        attached = given != null;
    }
}

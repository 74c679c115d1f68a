package org.orrery.runtime.bridge;

import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.orrery.glue.Tap;
import org.orrery.glue.Tapping;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.platform.Platform;

/**
 * Asks a get on this node for its value, on the bridge's thread, and sends that to the node whose outputs are wired to it.
 *
 * <pre>
 * route:u16 stamp:i64 answered:bool value
 * </pre>
 */
final class Sampler implements Tap {
    /** The control route of samples. Each replaces the one before, so they are not counted as messages. */
    static final int SAMPLE = Link.FIRST_CONTROL_ROUTE + 1;

    /** A time that took longer than this to read cannot be matched with its stamp. */
    private static final long SLOWEST_READING_NANOS = 1_000_000;

    private static final Bytes NO_ARGUMENTS = new Bytes();

    private final Link link;
    private final int number;
    private final NearEnd input;
    private final Platform platform;
    private final boolean isClock;
    private final Unpacker arguments = new Unpacker();

    private Packer out = new Packer(0);
    private @Nullable Object inlet;
    private Runnable ask = () -> {};
    private long askedAt;
    private boolean fits;

    Sampler(Link link, int number, NearEnd input, Platform platform, boolean isClock) {
        this.link = link;
        this.number = number;
        this.input = input;
        this.platform = platform;
        this.isClock = isClock;
    }

    boolean isClock() {
        return isClock;
    }

    void sample() {
        NearEnd.Inlet<?> present = input.inlet();
        if (present != inlet) {
            prepare(present);
        }
        askedAt = platform.nanoTime();
        fits = true;
        try {
            ask.run();
        } catch (ConnectorException unanswered) {
            fits = false;
        }
        if (!fits) {
            heading(false);
        }
        if (!isClock || platform.nanoTime() - askedAt < SLOWEST_READING_NANOS) {
            link.send(SAMPLE, out.packed(), Room.ORDINARY, false);
        }
    }

    @Override
    public Packer begin() {
        return out.clear();
    }

    @Override
    public void called(Packer none) {}

    @Override
    public Packer result() {
        return heading(true);
    }

    @Override
    public void returned(Packer result) {}

    @Override
    public void threw(Throwable fault) {}

    @Override
    public void unfit(RuntimeException cause) {
        fits = false;
    }

    private Packer heading(boolean answered) {
        return out.clear().i16(number).i64(askedAt).bool(answered);
    }

    private <T> void prepare(NearEnd.Inlet<T> present) {
        Tapping<T> tapping = present.type().tapping();
        T tapped = tapping.tap(present.target(), this);
        int headingBytes = Short.BYTES + Long.BYTES + 1;
        out = new Packer(Math.min(
                Link.MAX_MESSAGE_BYTES,
                headingBytes + tapping.result().orElseThrow().maxSize()));
        ask = () -> tapping.call(arguments.reset(NO_ARGUMENTS), tapped);
        inlet = present;
    }
}

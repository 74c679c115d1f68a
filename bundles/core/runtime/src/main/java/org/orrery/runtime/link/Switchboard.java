package org.orrery.runtime.link;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;

/** One node's links. It checks each frame that its medium brings, and hands it to the link that it is for. One thread runs it at a time. */
public final class Switchboard implements Duty {
    private static final long RETRY_NANOS = 100_000;
    private static final long EPOCH_NANOS = 1_000_000_000;
    private static final long FAREWELL_NANOS = 100_000_000;

    /** A medium that has to be polled without a break is, so many times between two readings of the clock. */
    private static final int SPINS = 64;

    private final Identity self;
    private final Medium medium;
    private final Platform platform;
    private final Runnable wake;
    private final @Nullable Seal seal;
    private final List<Link> links = new ArrayList<>();
    private final @Nullable Link[] bySender;
    private final Unpacker unpacker = new Unpacker();
    private final Bytes body = new Bytes();

    private volatile boolean flushWanted;
    private boolean unfinished;
    private long nextRetry;
    private long nextBeat;
    private long nextEpoch;
    private long epoch;

    /** Whoever runs it is to {@link #step} it after each run of {@code wake}. */
    public Switchboard(Identity self, Medium medium, Platform platform, Runnable wake) {
        this.self = self;
        this.medium = medium;
        this.platform = platform;
        this.wake = wake;
        seal = self.key().map(Seal::new).orElse(null);
        bySender = new Link[self.nodes().size()];
        nextBeat = platform.nanoTime();
        nextEpoch = nextBeat;
        medium.start(this::take, wake);
    }

    /** Adds a link, before the first step. */
    public Link link(String peer, Function<Link, Link.Listener> listener) {
        Outbox outbox = new Outbox(medium.laneTo(peer), self, platform.waiting(), this::wantFlush);
        Link link = new Link(peer, self, platform, outbox, listener);
        links.add(link);
        bySender[self.nodes().indexOf(peer)] = link;
        return link;
    }

    @Override
    public boolean step() {
        return step(platform.nanoTime());
    }

    /** The same, for a caller that has just read the clock. */
    public boolean step(long now) {
        boolean beats = now - nextBeat >= 0;
        if (beats) {
            beat(now);
        }
        if (flushWanted || beats || (unfinished && now - nextRetry >= 0)) {
            nextRetry = now + RETRY_NANOS;
            flush();
        }
        boolean worked = medium.poll();
        for (int spin = 0; spin < SPINS && !worked && !flushWanted && medium.idleNanos() <= 0; spin++) {
            worked = medium.poll();
        }
        return worked || beats;
    }

    @Override
    public long idleNanos() {
        long now = platform.nanoTime();
        long idle = Math.min(medium.idleNanos(), nextBeat - now);
        return flushWanted ? 0 : unfinished ? Math.min(idle, nextRetry - now) : idle;
    }

    /** Takes leave of the peers, and closes the medium. */
    public void close() {
        links.forEach(Link::leave);
        long start = platform.nanoTime();
        for (flush(); unfinished && platform.nanoTime() - start < FAREWELL_NANOS; flush()) {
            medium.poll();
            platform.sleep(RETRY_NANOS);
        }
        links.forEach(Link::close);
        medium.close();
    }

    private void beat(long now) {
        nextBeat = now + self.beatNanos();
        if (now - nextEpoch >= 0) {
            nextEpoch = now + EPOCH_NANOS;
            epoch = platform.hostTime() - SysTime.fromNanos(platform.nanoTime());
        }
        for (int i = 0; i < links.size(); i++) {
            links.get(i).beat(now, epoch);
        }
    }

    private void wantFlush() {
        flushWanted = true;
        wake.run();
    }

    private void flush() {
        flushWanted = false;
        unfinished = false;
        for (int i = 0; i < links.size(); i++) {
            unfinished |= !links.get(i).flush();
        }
    }

    private void take(byte[] frame, int length) {
        int sender = length < Frames.HEADER_BYTES ? bySender.length : Frames.u16(frame, Frames.SENDER_AT);
        Link claimed = sender < bySender.length ? bySender[sender] : null;
        try {
            if (length >= Frames.HEADER_BYTES && Frames.kindOf(frame) == Frames.GREETING) {
                takeGreeting(frame, length);
            } else if (claimed != null
                    && Frames.kindOf(frame) == Frames.TRAFFIC
                    && flawOf(frame, length).isEmpty()) {
                claimed.takeTraffic(frame, withoutTag(length));
            } else {
                orFirst(claimed).reject();
            }
        } catch (PackingException malformed) {
            orFirst(claimed).reject();
        }
    }

    /** A greeting goes by its sender's name, since a node with another assembly may have another number. */
    private void takeGreeting(byte[] frame, int length) {
        unpacker.reset(body.wrap(frame, Frames.HEADER_BYTES, length - Frames.HEADER_BYTES));
        String name = unpacker.string(Frames.MAX_NAME_BYTES);
        int sender = self.nodes().indexOf(name);
        Link link = sender < 0 ? null : bySender[sender];
        String flaw = flawOf(frame, length);
        if (link != null && flaw.isEmpty()) {
            link.takeGreeting(unpacker);
            return;
        }
        orFirst(link).reject();
        if (link == null) {
            orFirst(null)
                    .refuse(
                            name.replaceAll("[^\\w-]", "?"),
                            "the assembly of " + self.name() + " has no link to a node of that name");
        } else if (!link.isUp()) {
            link.refuse(name, flaw);
        }
    }

    /** Empty for a frame that may be read. */
    private String flawOf(byte[] frame, int length) {
        if (frame[0] != Frames.VERSION) {
            return "it speaks version " + (frame[0] & 0xFF) + " of the protocol, not " + Frames.VERSION
                    + ". Run the same Orrery on both";
        } else if (seal == null) {
            return Frames.isSealed(frame) ? "it has a key, and this node has none. Give both the same key-file" : "";
        } else if (!Frames.isSealed(frame)) {
            return "it has no key. Give both the same key-file";
        }
        return seal.verifies(frame, length) ? "" : "it has another key. Copy one key file to both";
    }

    private int withoutTag(int length) {
        return seal == null ? length : length - Seal.TAG_BYTES;
    }

    /** What comes from no known peer is put down to the first link. */
    private Link orFirst(@Nullable Link link) {
        return link == null ? links.get(0) : link;
    }
}

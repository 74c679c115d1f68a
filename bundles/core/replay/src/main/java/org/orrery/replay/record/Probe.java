package org.orrery.replay.record;

import org.jspecify.annotations.Nullable;
import org.orrery.glue.Tap;
import org.orrery.packed.Packer;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Failure;
import org.orrery.replay.tape.Site;

/** Notes the calls that pass one site, in either direction. Any thread may use it. */
final class Probe implements Tap {
    private final Track track;
    private final Site site;
    private final boolean inbound;
    private volatile int number;

    Probe(Track track, Site site) {
        this.track = track;
        this.site = site;
        inbound = site.kind().isHandler();
    }

    @Override
    public @Nullable Packer begin() {
        Track.Lane lane = inbound ? track.enter() : track.inside();
        if (lane == null) {
            return null;
        }
        number(lane);
        return inbound ? lane.packer.clear().i64(track.nanoTime()) : lane.packer.clear();
    }

    @Override
    public void called(Packer arguments) {
        track.add(inbound ? Entry.Kind.CALL : Entry.Kind.USE, track.lane(), number, arguments);
    }

    @Override
    public Packer result() {
        return track.lane().packer.clear();
    }

    @Override
    public void returned(Packer result) {
        if (inbound || result.length() > 0) {
            end(inbound ? Entry.Kind.RETURN : Entry.Kind.ANSWER, result);
        }
    }

    @Override
    public void threw(Throwable fault) {
        end(inbound ? Entry.Kind.THROW : Entry.Kind.FAILED, Failure.pack(fault, result()));
    }

    @Override
    public void unfit(RuntimeException cause) {
        track.mark("a value at " + site.name() + " could not be recorded: "
                + (cause instanceof NullPointerException ? "it is or holds null" : cause.getMessage()));
    }

    /** Runs a handler that has no result, after {@link #begin} and the packing of its arguments. */
    void around(@Nullable Packer arguments, Runnable handler) {
        if (arguments == null) {
            handler.run();
            return;
        }
        called(arguments);
        try {
            handler.run();
        } catch (RuntimeException | Error fault) {
            threw(fault);
            throw fault;
        }
        returned(result());
    }

    /** Declares the site if this is its first use, for which it needs the lane's packer. */
    int number(Track.Lane lane) {
        if (number == 0) {
            synchronized (this) {
                number = number == 0 ? track.declare(site, lane) : number;
            }
            if (number == 0) {
                track.mark("it has more connectors than a recording can number");
            }
        }
        return number;
    }

    private void end(Entry.Kind kind, Packer content) {
        Track.Lane lane = track.lane();
        track.add(kind, lane, number, content);
        if (inbound) {
            track.leave(lane);
        }
    }
}

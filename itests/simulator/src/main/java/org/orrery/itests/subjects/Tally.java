package org.orrery.itests.subjects;

import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Queued;
import org.orrery.connector.Tick;

/** Counts the messages in a queue that has priorities and a merging input, and that only its tick serves. */
@Queued(queueDepth = 16)
public final class Tally implements Counting {
    interface Outputs extends TallyOutputs {}

    private final Outputs out;
    private final Context context;
    private int messages;

    Tally(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @Override
    public long counted() {
        return messages;
    }

    @Input(type = Tick.class, kind = Kind.SYNC)
    void tick(long time, int count) {
        context.dispatchAll();
        out.total(counted());
    }

    @Input(type = Tick.class, kind = Kind.ASYNC, priority = 1)
    void urgent(long time, int count) {
        messages++;
    }

    @Input(type = Tick.class, kind = Kind.ASYNC)
    void routine(long time, int count) {
        messages++;
    }

    @Input(type = Tick.class, kind = Kind.ASYNC, merge = true)
    void latest(long time, int count) {
        messages++;
    }
}

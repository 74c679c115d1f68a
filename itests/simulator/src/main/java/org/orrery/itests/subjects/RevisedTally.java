package org.orrery.itests.subjects;

import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.MigrateBack;
import org.orrery.component.Queued;
import org.orrery.connector.Tick;

/** The next version of {@link Tally}. It keeps its count in another form, so a swap and a rollback each need a migration. */
@Queued(queueDepth = 16)
public final class RevisedTally implements Counting {
    interface Outputs extends TallyOutputs {}

    private final Outputs out;
    private final Context context;
    private long halves;

    RevisedTally(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @Migrate("messages")
    void fromMessages(int before) {
        halves = 2L * before;
    }

    @MigrateBack("messages")
    int toMessages() {
        return (int) counted();
    }

    @Override
    public long counted() {
        return halves / 2;
    }

    @Input(type = Tick.class, kind = Kind.SYNC)
    void tick(long time, int count) {
        context.dispatchAll();
        out.total(counted());
    }

    @Input(type = Tick.class, kind = Kind.ASYNC, priority = 1)
    void urgent(long time, int count) {
        halves += 2;
    }

    @Input(type = Tick.class, kind = Kind.ASYNC)
    void routine(long time, int count) {
        halves += 2;
    }

    @Input(type = Tick.class, kind = Kind.ASYNC, merge = true)
    void latest(long time, int count) {
        halves += 2;
    }
}

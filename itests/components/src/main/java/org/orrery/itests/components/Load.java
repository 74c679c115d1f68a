package org.orrery.itests.components;

import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.Tick;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packer;
import org.orrery.packed.Range;

/** On each tick it writes a channel, raises an event, and sends itself a command by way of the router. */
@Passive
public final class Load {
    interface Outputs {
        @Output
        CommandSink router();

        @Event(severity = Severity.ACTIVITY_LO, format = "Tick {} of {} at {.1f}")
        void ticked(int count, @MaxLength(16) String name, float level);

        @Telemetry
        void level(float value);

        /** How many commands have come back with their responses. */
        @Telemetry
        void roundTrips(int count);
    }

    private final Outputs out;
    private final Context context;
    private final Packer arguments = new Packer(Float.BYTES);
    private volatile int source;
    private volatile float level;
    private final AtomicInteger roundTrips = new AtomicInteger();

    Load(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @Input(type = Tick.class, kind = Kind.SYNC)
    void tick(long time, int count) {
        out.level(level);
        out.ticked(count, "the load", level);
        out.router()
                .command(
                        source,
                        context.commandIdBase(),
                        arguments.clear().f32(count % 100).packed());
    }

    @Input(type = ResponseSink.class, kind = Kind.SYNC)
    void answers(int sourceId, int registration, int commandId, CommandStatus status) {
        if (status == CommandStatus.REGISTER_SOURCE) {
            source = sourceId;
        } else if (status == CommandStatus.SUCCESS) {
            out.roundTrips(roundTrips.incrementAndGet());
        }
    }

    @Command(kind = Kind.GUARDED)
    void setLevel(@Range(min = 0, max = 100) float value) {
        level = value;
    }
}

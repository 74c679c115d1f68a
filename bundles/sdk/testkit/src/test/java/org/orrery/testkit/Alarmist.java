package org.orrery.testkit;

import java.time.Duration;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Pet;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U8;
import org.orrery.records.PackedU16;

/** A small component with one of everything, to put on the bench. */
@Active
final class Alarmist {
    interface Outputs {
        @Output
        Outlets<Pet> pets();

        @Output
        TimeSource reference();

        @Event(severity = Severity.ACTIVITY_HI, format = "Rang for {}")
        void rang(@MaxLength(20) String name);

        @Telemetry(as = PackedU16.class)
        void rings(int count);

        @Telemetry
        void offset(long subseconds);
    }

    record Settings(@Default("1 s") Duration period, String name) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private int rings;

    Alarmist(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
    }

    @Command(kind = Kind.ASYNC)
    void arm(@U8 @Range(max = 9) int periods) {
        context.setAlarm(context.nanoTime() + settings.period().toNanos() * periods);
    }

    @OnAlarm
    void ring() {
        out.rang(settings.name());
        out.rings(++rings);
    }

    @Input(type = Tick.class, kind = Kind.ASYNC)
    void tick(long time, int count) {
        out.pets().get(count).pet(count);
    }

    @OnDrop("pets")
    void refused(int index, int count) {
        out.offset(out.reference().now() - context.time());
    }
}

package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.InstanceView;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Stamp;
import org.orrery.component.Telemetry;
import org.orrery.connector.EventSink;
import org.orrery.connector.Incident;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.TimeSource;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.packed.U8;
import org.orrery.runtime.platform.SteppedPlatform;

class EmitterTest {
    @Passive
    static final class Talker {
        interface Outputs {
            @Event(severity = Severity.WARNING_LO, format = "{}", throttle = 2)
            void limited(@U8 int number);

            @Event(severity = Severity.WARNING_LO, format = "again", throttle = 1, throttleSeconds = 10, id = 5)
            void recurring();

            @Telemetry(id = 3)
            void level(@Stamp long time, short value);

            @Telemetry(of = Telemetry.Subject.EACH_QUEUE)
            void fill(InstanceView subject, @U8 int percent);
        }

        final Outputs out;
        final Context context;

        Talker(Outputs out, Context context) {
            this.out = out;
            this.context = context;
        }
    }

    private final SteppedPlatform platform = new SteppedPlatform();
    private final Rig rig = new Rig(platform, Talker.class, ConnectorTest.Receiver.class).start();
    private final Talker talker = rig.component(Talker.class);
    private final List<String> sent = new ArrayList<>();

    @BeforeEach
    void listen() {
        rig.output("talker.time").bind((TimeSource) () -> 42);
        rig.output("talker.events").bind((EventSink) this::record);
        rig.output("talker.telemetry").bind((TelemetrySink) this::record);
    }

    @Test
    void sendsUnderTheBasePlusTheLocalIdWithTheTimeOrTheGivenStamp() {
        talker.out.recurring();
        talker.out.level(7, (short) -2);
        assertThat(sent).containsExactly("42 0x105 ", "7 0x103 fffe");
    }

    @Test
    void holdsBackAThrottledEventUntilItIsCleared() {
        IntStream.range(0, 5).forEach(talker.out::limited);
        talker.context.clearThrottle("Limited");
        talker.out.limited(9);
        assertThat(sent).containsExactly("42 0x100 00", "42 0x100 01", "42 0x100 09");
        assertThat(talker.context.self().throttledEvents()).isEqualTo(3);
    }

    @Test
    void clearsATimedThrottleByTheMonotonicClockAlone() {
        talker.out.recurring();
        platform.setHostTime(SysTime.of(4 * 86_400, 0));
        platform.advance(TimeUnit.SECONDS.toNanos(10) - 1);
        talker.out.recurring();
        assertThat(sent).hasSize(1);
        platform.advance(1);
        talker.out.recurring();
        assertThat(sent).hasSize(2);
    }

    @Test
    void stampsWithTheHostsTimeWhenTheClockHasFailedOrGone() {
        platform.setHostTime(1000);
        rig.output("talker.time").bind((TimeSource) () -> {
            throw new IllegalStateException("no fix");
        });
        assertThat(talker.context.time()).isEqualTo(1000);
        rig.output("talker.time").unbind();
        assertThat(talker.context.time()).isEqualTo(1000);
    }

    @Test
    void writesAChannelAboutAnotherInstanceUnderItsOwnId() {
        talker.out.fill(rig.instance("receiver"), 50);
        assertThat(sent).containsExactly("42 0xe000 32");
        assertThatThrownBy(() -> talker.out.fill(rig.instance("talker"), 0)).hasMessageContaining("no such queue");
    }

    @Test
    void printsAnIncidentThatArisesFromReportingAnother() {
        rig.output("talker.events").unbind();
        rig.engine.incidents().bind((incident, instance, connector, detail, number) -> talker.out.recurring());
        rig.engine.incidents().report(Incident.SERVICE_MISSING, "a", "b", "c", 0);
        assertThat(platform.console().flushed()).containsExactly("Messages_Dropped at talker.events: 1 so far");
    }

    private void record(long time, int id, Bytes bytes) {
        sent.add("%d 0x%x %s".formatted(time, id, bytes));
    }
}

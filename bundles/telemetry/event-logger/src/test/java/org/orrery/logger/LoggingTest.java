package org.orrery.logger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.connector.EventSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;

class LoggingTest {
    private final Rig rig = new Rig();
    private final Bench<EventLogger, EventLogger.Outputs> bench = rig.bench;

    @Test
    void anEventReachesTheFileTheConsoleTheHistoryAndTheDownlink() {
        long time = SysTime.fromInstant(Instant.parse("2030-01-31T12:00:00Z"));
        bench.clock().setTime(time);
        bench.clear();
        rig.log(Talker.HOT);
        String line = "2030-01-31T12:00:00.000000Z WARNING_HI  talker.Hot Too hot by 7";
        assertThat(bench.log("events.log").flushed()).containsExactly(line);
        assertThat(bench.console().flushed()).containsExactly(line);
        assertThat(rig.history()).containsExactly(Talker.HOT);
        bench.expect(out -> {
            out.observers().get(0).event(time, Talker.HOT, Bytes.ofHex("07"));
            out.downlink().event(time, Talker.HOT, Bytes.ofHex("07"));
            out.copies().get(0).event(time, Talker.HOT, Bytes.ofHex("07"));
        });
    }

    @Test
    void anObserverSeesEvenAnEventThatIsBlocked() {
        bench.command("Block_Event", "talker.Hot");
        bench.drain();
        bench.clear();
        rig.log(Talker.HOT);
        bench.expect(out -> out.observers().get(0).event(0, Talker.HOT, Bytes.ofHex("07")));
    }

    @Test
    void anIdleLoggerDoesNothing() {
        bench.clear();
        bench.clock().elapse(Duration.ofHours(1));
        bench.expectNothing();
        assertThat(rig.file()).isEmpty();
    }

    @Test
    void theConsoleShowsActivityButNotCommandChatter() {
        rig.log(Talker.COMMANDED, Talker.MOVED, Talker.TRACED);
        assertThat(rig.console()).containsExactly("Moved to 7");
        assertThat(rig.file()).containsExactly("Command 7", "Moved to 7");
    }

    @ParameterizedTest
    @CsvSource({"none, 0", "fatal, 1", "warning-lo, 2", "activity-lo, 3", "command, 4", "diagnostic, 5"})
    void theConsoleLevelIsASetting(String level, int lines) {
        Rig chosen = new Rig(Map.of("console", level, "diagnostics", true));
        chosen.log(Talker.DOOMED, Talker.HOT, Talker.MOVED, Talker.COMMANDED, Talker.TRACED);
        assertThat(chosen.file()).hasSize(5);
        assertThat(chosen.console()).isEqualTo(chosen.file().subList(0, lines));
    }

    @Test
    void strangeIdsAndBadParametersAreStillLogged() {
        rig.raise(0xBEEF, 0xA5);
        bench.input("events", EventSink.class).event(0, Talker.HOT, Bytes.of());
        bench.drain();
        assertThat(rig.file())
                .containsExactly(
                        "Event 0xbeef is not in the dictionary: a5", "Its parameters do not match the dictionary");
        assertThat(rig.history()).containsExactly(0xBEEF, Talker.HOT);
    }

    @Test
    void flushesWhenTheQueueIsEmpty() {
        rig.raise(Talker.HOT, 1);
        rig.raise(Talker.HOT, 2);
        bench.dispatch(1);
        assertThat(rig.file()).isEmpty();
        bench.dispatch(1);
        assertThat(rig.file()).hasSize(2);
    }

    @Test
    void atTearDownItFlushesLogsAWaitingFatalAndCountsTheRest() {
        rig.raise(Talker.HOT, 1);
        rig.raise(Talker.HOT, 2);
        rig.raise(Talker.DOOMED, 3);
        bench.dispatch(1);
        bench.stop();
        assertThat(rig.file())
                .containsExactly("Too hot by 1", "Doomed by 3", "1 more events were dropped before the logger stopped");
    }

    @Test
    void aFullDiskCostsOnlyTheTextLogAndIsReportedOnce() {
        bench.log("events.log").setFailing(true);
        for (int second = 0; second < 5; second++) {
            rig.log(Talker.HOT);
            bench.clock().elapse(Duration.ofSeconds(1));
        }
        assertThat(bench.events("Text_Log_Failed")).hasSize(1);
        assertThat(rig.history()).hasSize(6);
        assertThat(rig.console()).hasSize(6).anyMatch(text -> text.endsWith("no space left"));
        assertThat(bench.calls("downlink")).hasSize(6);

        bench.log("events.log").setFailing(false);
        bench.clock().elapse(Duration.ofSeconds(5));
        rig.log(Talker.MOVED);
        assertThat(rig.file()).containsExactly("The text log has resumed, with 6 events missing", "Moved to 7");
    }

    @Test
    void aRefusingDownlinkIsCountedAndRaisesNoEvent() {
        bench.setRefusing("downlink", true);
        rig.log(Talker.HOT, Talker.HOT);
        bench.clock().elapse(Duration.ofSeconds(10));
        assertThat(bench.telemetry("Downlink_Refused", Long.class)).containsExactly(0L, 2L);
        assertThat(rig.file()).hasSize(2);
    }
}

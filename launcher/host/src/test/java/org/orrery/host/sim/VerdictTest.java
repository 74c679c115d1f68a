package org.orrery.host.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.launch.SystemEvent;
import org.orrery.launch.SystemEvent.Severity;

class VerdictTest {
    private final Verdict verdict = new Verdict();

    @BeforeEach
    void expectASequence() {
        verdict.expectEndOf(new Scenario.Start("sequencer", "sim/a.seq"));
    }

    @Test
    void failsForAnySequenceThatFailsButEndsOnlyWithItsOwn() {
        take("sequencer.Sequence_Cancelled", "other.seq");
        take("sequencer.Sequence_Completed", "other.seq");
        assertThat(verdict.failures()).isEmpty();

        take("sequencer.Sequence_Failed", "other.seq");

        assertThat(verdict.failures()).hasSize(1);
        assertThat(verdict.sequenceHasEnded()).isFalse();
    }

    @Test
    void failsIfItsOwnSequenceIsCancelled() {
        take("sequencer.Sequence_Cancelled", "sim/a.seq");

        assertThat(verdict.failures()).singleElement().asString().contains("Sequence_Cancelled");
        assertThat(verdict.sequenceHasEnded()).isTrue();
    }

    @Test
    void doesNotPassARunWhoseEventsItHasNotAllSeen() {
        verdict.missed(3);

        assertThat(verdict.failures()).singleElement().asString().startsWith("3 events came too fast");
    }

    private void take(String name, String path) {
        verdict.take(new SystemEvent(name, Instant.EPOCH, Severity.WARNING_HI, "", Map.of("Path", path), ""));
    }
}

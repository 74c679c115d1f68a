package org.orrery.host.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.launch.Operations;
import org.orrery.launch.SystemEvent;

class EventTrailTest {
    private static final int DEPTH = 4;

    private final List<SystemEvent> logged = new ArrayList<>();
    private final Verdict verdict = new Verdict();
    private final EventTrail trail = new EventTrail(this::read, verdict);

    @Test
    void readsEachEventOnce() {
        assertThat(logAndRead("a", "b")).containsExactly("a", "b");
        assertThat(logAndRead()).isEmpty();
        assertThat(logAndRead("c")).containsExactly("c");
        assertThat(verdict.failures()).isEmpty();
    }

    @Test
    void countsWhatHasLeftTheHistory() {
        logAndRead("a");

        assertThat(logAndRead("b", "c", "d", "e", "f", "g")).containsExactly("d", "e", "f", "g");
        assertThat(verdict.failures()).singleElement().asString().startsWith("2 events came too fast");
    }

    @Test
    void failsTheRunForANewLoggerThatHasFewerEvents() {
        logAndRead("a", "b");
        logged.clear();

        assertThat(logAndRead("x")).containsExactly("x");
        assertThat(verdict.failures()).singleElement().asString().startsWith("The logger was restarted");
    }

    @Test
    void skipsNothingOfANewLoggerThatHasMoreEvents() {
        logAndRead("a", "b");
        logged.clear();

        assertThat(logAndRead("x", "y", "z")).containsExactly("x", "y", "z");
        assertThat(verdict.failures()).singleElement().asString().startsWith("The logger was restarted");
    }

    private List<String> logAndRead(String... names) {
        for (String name : names) {
            logged.add(new SystemEvent(name, Instant.EPOCH, SystemEvent.Severity.ACTIVITY_HI, "", Map.of(), ""));
        }
        return trail.next().stream().map(SystemEvent::name).toList();
    }

    private Operations.Events read(long from) {
        int asked = from > logged.size() ? 0 : (int) from;
        int first = Math.max(asked, logged.size() - DEPTH);
        return new Operations.Events(first - asked, List.copyOf(logged.subList(first, logged.size())), logged.size());
    }
}

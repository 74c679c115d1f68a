package org.orrery.reporter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.connector.Incident;
import org.orrery.connector.IncidentSink;
import org.orrery.testkit.Bench;

class IncidentReporterTest {
    private final Bench<IncidentReporter, IncidentReporter.Outputs> bench =
            Bench.of(IncidentReporter.class, IncidentReporter.Outputs.class).start();
    private final IncidentSink incidents = bench.input("incidents", IncidentSink.class);

    private void fail(String instance, String connector, long number) {
        incidents.report(Incident.HANDLER_FAILED, instance, connector, "Oops (Plant.java:7)", number);
    }

    @Test
    void raisesAnEventForEachKind() {
        for (Incident incident : Incident.values()) {
            incidents.report(incident, "plant", "tick", "detail", 10);
        }
        bench.expect(out -> {
            out.heldBack(0);
            out.leakedBundles(0);
            out.handlerFailed("plant", "tick", "detail", 10);
            out.invalidCommand("plant", "tick", "detail", 10);
            out.messagesDropped("plant", "tick", 10);
            out.serviceBound("plant", "tick", "detail");
            out.serviceMissing("plant", "tick", "detail");
            out.stalled("plant", "tick", "detail");
            out.swapped("plant", "detail", 10);
            out.applied(10, "detail");
            out.confirmed("plant", "detail");
            out.rolledBack("plant", "detail");
            out.updateRefused("plant", "detail");
            out.bundleNotCollected("detail");
            out.leakedBundles(10);
            out.deviceUnavailable("plant", "detail");
            out.restarted("plant");
            out.parameterMigrated("plant", "tick", "detail");
            out.parameterRefused("plant", "tick", "detail");
            out.recordingStarted("plant", "detail");
            out.recordingEnded("plant", 10, "detail");
        });
    }

    @Test
    void aHandlerThatThrowsAtAHundredHertzIsReportedEveryTenSeconds() {
        for (int fault = 1; fault <= 3500; fault++) {
            fail("plant", "tick", fault);
            bench.clock().advance(Duration.ofMillis(10));
        }
        assertThat(bench.events("Handler_Failed"))
                .<Object>map(event -> event.value().get("Fault"))
                .containsExactly(1L, 2L, 3L, 4L, 5L, 1001L, 2001L, 3001L);
        assertThat(bench.telemetry("Held_Back", Long.class)).last().isEqualTo(3492L);
    }

    @Test
    void aStormHidesNoFirstFaultOfAnotherInstanceOrConnector() {
        IntStream.range(0, 100).forEach(fault -> fail("plant", "tick", fault));
        bench.clear();
        fail("thermostat", "tick", 1);
        fail("plant", "heater", 101);
        assertThat(bench.events("Handler_Failed")).hasSize(2);
    }

    @Test
    void aFullTableAdmitsNewcomersAndStillHoldsBackTheStorm() {
        IntStream.range(0, 100).forEach(fault -> fail("plant", "tick", fault));
        bench.clear();
        IntStream.range(0, 2 * Allowances.CONNECTORS).forEach(i -> fail("other" + i, "tick", 1));
        fail("plant", "tick", 101);
        assertThat(bench.events("Handler_Failed")).hasSize(2 * Allowances.CONNECTORS);
    }

    @Test
    void aQuietConnectorEarnsItsBurstBackAndNoMore() {
        IntStream.range(0, 100).forEach(id -> incidents.report(Incident.INVALID_COMMAND, "plant", "Go", "bad", id));
        bench.clock().advance(Duration.ofHours(1));
        IntStream.range(0, 100).forEach(id -> incidents.report(Incident.INVALID_COMMAND, "plant", "Go", "bad", id));
        assertThat(bench.events("Invalid_Command")).hasSize(2 * Allowances.BURST);
    }

    @Test
    void longTextsAreCutAndCrowdOutNothing() {
        incidents.report(Incident.HANDLER_FAILED, "i".repeat(300), "c".repeat(300), "é".repeat(300), 9);
        assertThat(bench.events("Handler_Failed").get(0).value())
                .isEqualTo(Map.of(
                        "Instance",
                        "i".repeat(40),
                        "Connector",
                        "c".repeat(40),
                        "Exception",
                        "é".repeat(82),
                        "Fault",
                        9L));
    }

    @Test
    void keepsItsRationsAndItsCountAcrossASwap() {
        IntStream.range(0, Allowances.BURST + 1).forEach(fault -> fail("plant", "tick", fault));
        bench.clear();
        bench.swap();
        fail("plant", "tick", 7);
        fail("plantt", "ick", 1);
        bench.expect(out -> {
            out.heldBack(2);
            out.handlerFailed("plantt", "ick", "Oops (Plant.java:7)", 1);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"SWAPPED", "APPLIED", "CONFIRMED", "ROLLED_BACK", "UPDATE_REFUSED", "BUNDLE_NOT_COLLECTED"})
    void cutsALongReportOfAnUpdateToFit(Incident incident) {
        bench.clear();
        incidents.report(incident, "n".repeat(300), "", "d".repeat(3000), 10);
        assertThat(bench.events(incident.name()))
                .singleElement()
                .satisfies(event -> assertThat(List.<Object>copyOf(event.value().values()))
                        .anyMatch(value -> value.toString().startsWith("d".repeat(200))));
    }
}

package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Frame;
import org.orrery.control.wire.Link;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.SocketFile;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;

class UpdateTest extends Served {
    private static final Request SWAP = Request.of("swap", "/oven.jar").with("prefix", "./orrery ");
    private static final List<String> CHANGES = List.of("kitchen.oven: new content", "  + command Grill");

    private final FakeUpdates updates = system.updates;

    @Test
    void printsTheChangesThePauseAndWhatToTypeNext() {
        updates.report.complete(new UpdateReport(CHANGES, List.of("oven", "lamp"), Duration.ofNanos(84_400), 2, true));

        Call call = call(SWAP);

        assertThat(call.out()).isEqualTo("""
                kitchen.oven: new content
                  + command Grill
                Paused oven, lamp for 84 µs; 2 messages waited.
                On trial. Keep it with ./orrery confirm, or go back with ./orrery rollback.
                """);
        assertThat(call.exitCode()).isZero();
        assertThat(updates.calls).startsWith("make /oven.jar - [] keeping");
    }

    @ParameterizedTest
    @CsvSource({"999499, 999 µs", "999500, 1.0 ms", "12340000, 12.3 ms"})
    void givesALongPauseInMilliseconds(long nanos, String shown) {
        updates.report.complete(new UpdateReport(CHANGES, List.of("oven"), Duration.ofNanos(nanos), 1, false));

        assertThat(call("rollback").out()).endsWith("Paused oven for " + shown + "; 1 message waited.\n");
        assertThat(updates.calls).startsWith("roll back");
    }

    @Test
    void onlyPreviewsInADryRun() {
        updates.report.complete(new UpdateReport(CHANGES, List.of("oven"), Duration.ZERO, 0, true));

        assertThat(call(SWAP.with("dry-run", true).with("assembly", "/k.yaml")).out())
                .endsWith("Grill\nThis was a dry run. It would pause oven.\n");
        assertThat(updates.calls).containsExactly("preview /oven.jar /k.yaml [] keeping", "ended");
    }

    @Test
    void keepsEarlierOverridesUnlessAskedToReset() {
        updates.report.complete(new UpdateReport(List.of(), List.of(), Duration.ZERO, 0, false));

        assertThat(call("apply", "/k.yaml", "a=1", "b=2").out()).isEqualTo("Nothing differs.\nNothing was paused.\n");
        call(Request.of("apply", "/k.yaml").with("reset", true));

        assertThat(updates.calls)
                .containsSubsequence("make - /k.yaml [a=1, b=2] keeping", "make - /k.yaml [] resetting");
    }

    @Test
    void givesReportsAsJsonAndNamesWhatItConfirmed() {
        updates.report.complete(new UpdateReport(List.of("one"), List.of("oven"), Duration.ofNanos(84_400), 2, true));
        updates.onTrial = true;

        assertThat(call(SWAP.with("json", true)).out()).isEqualTo("""
                {"dryRun":false,"changes":["one"],"paused":["oven"],"pauseNanos":84400,"waited":2,"onTrial":true}
                """);
        assertThat(call("confirm").out()).isEqualTo("Confirmed kitchen.oven 1.2.0 (0123456789ab) for oven.\n");
        assertThat(call(Request.of("confirm").with("json", true)).out()).isEqualTo("""
                {"confirmed":[{"symbolicName":"kitchen.oven","version":"1.2.0","hash":"%s","instances":["oven"]}]}
                """.formatted(FakeUpdates.HASH));
    }

    @ParameterizedTest
    @ValueSource(strings = {"swap", "apply", "confirm", "rollback"})
    void putsARefusalOnStandardError(String verb) {
        updates.report.completeExceptionally(new UpdateException("One cause.\nAnother."));

        Call call = call(Request.of(verb, "/file").with("json", true));

        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
        assertThat(call.err()).isEqualTo("One cause.\nAnother.\n");
        assertThat(call.out()).isEmpty();
    }

    @Test
    void doesNotPassAFaultOffAsARefusal() {
        updates.report.completeExceptionally(new IllegalStateException("broken"));

        assertThat(call(SWAP).err()).contains("The update failed", "broken", "status shows what runs now");
    }

    @Test
    void keepsTheClientWaitingAndAnswersOthersWhileAnUpdateTakesItsTime() throws IOException {
        try (Link link = new Link(new SocketFile(state).connect().orElseThrow())) {
            link.greet();
            link.send(Frame.VERB, "rollback".getBytes(StandardCharsets.UTF_8));
            link.send(Frame.END);

            assertThat(link.next()).isEqualTo(Frame.ALIVE);
            assertThat(call("status").exitCode()).isZero();
        } finally {
            updates.report.completeExceptionally(new UpdateException("Over."));
        }
    }

    @Test
    void letsAnUpdateRunToItsEndWhenTheChannelCloses() throws IOException {
        Call call = start(SWAP);
        await().until(() -> !updates.calls.isEmpty());

        server.close();

        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
        assertThat(call.err()).startsWith("The system stopped before it had answered.");
        updates.report.completeExceptionally(new UpdateException("Over."));
        await().until(() -> updates.calls.contains("ended"));
        assertThat(updates.interrupted).isFalse();
    }

    @Test
    void saysSoWhenTheLauncherOffersNoUpdates() {
        system.servicesPresent = false;

        assertThat(call(SWAP).err()).contains("starting or stopping");
        assertThat(call("dict", "xtce").err()).contains("starting or stopping");
    }
}

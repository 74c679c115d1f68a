package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.DROPPED;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.ID_ERROR;
import static org.orrery.component.CommandStatus.REGISTER_SOURCE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.router.Rig.LARGEST;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.NOOP_RESPONSE;
import static org.orrery.router.Rig.RESPONSES;
import static org.orrery.router.Rig.failed;
import static org.orrery.router.Rig.forwarded;
import static org.orrery.router.Rig.received;
import static org.orrery.router.Rig.routed;
import static org.orrery.router.Rig.source;
import static org.orrery.router.Rig.succeeded;
import static org.orrery.router.Rig.target;
import static org.orrery.router.Rig.unknown;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.model.IdBases;

class ForwardingTest {

    private final Rig rig = Rig.ready();

    @Test
    @Tag("Test_Command_Response_Forwarding")
    void forwardsEachResponseToItsSource() {
        rig.responses.respond(2, 3, 27, SUCCESS);
        rig.responses.respond(3, 2, 15, FAILURE);
        rig.responses.respond(4, 2, 15, SUCCESS);

        rig.step(3, out -> {
            forwarded(out, 2, 3, 27, SUCCESS);
            succeeded(out, 2, 3, 27, 1);
            forwarded(out, 3, 2, 15, FAILURE);
            failed(out, 3, 2, 15, FAILURE, 1);
            out.invalidCommandSourceId(4, 2, 15, SUCCESS);
            succeeded(out, 4, 2, 15, 2);
        });
    }

    @ParameterizedTest
    @Tag("Test_Command_Response_Forwarding")
    @ValueSource(ints = {1, 0x100})
    void testsTheForwardingWithANoopOfItsOwn(int idBase) {
        Rig based = Rig.ready(Rig.builder().ids(IdBases.of(idBase)));
        int noopResponse = idBase + 2;
        based.async.command(0, noopResponse, NONE);

        based.step(1, out -> routed(out, 0, 1, noopResponse, NONE, 1));
        based.step(1, out -> {
            out.noopResponseReceived();
            routed(out, 1, 1, idBase, NONE, 2);
        });
        based.step(2, out -> {
            out.noopReceived();
            succeeded(out, 0, 1, noopResponse, 1);
        });
        based.step(1, out -> {
            out.noopResponseForwardingSuccess(1, 1, idBase, SUCCESS);
            succeeded(out, 1, 1, idBase, 2);
        });
        based.stepSilently(0);
    }

    @Test
    void hasNoSourceIdWithoutTheLoopback() {
        Rig open = Rig.ready(Rig.builder().leaveOpen(source(1)));

        open.async.command(0, NOOP_RESPONSE, NONE);
        open.bench.drain();

        assertThat(open.bench.calls(target(1)))
                .containsExactly(List.of(0, NOOP_RESPONSE, NONE), List.of(0, NOOP, NONE));
        assertThat(open.bench.events("Noop_Response_Forwarding_Success")).isEmpty();
    }

    @Test
    @Tag("Test_Command_Response_Forwarding_Dropped")
    void reportsAResponseThatItsSourceRefusesAndStillCountsIt() {
        rig.bench.setRefusing(source(2), true);
        rig.bench.setRefusing(source(3), true);
        rig.responses.respond(2, 2, 27, SUCCESS);
        rig.responses.respond(3, 3, 15, FAILURE);
        rig.bench.expectNothing();

        rig.step(2, out -> {
            forwarded(out, 2, 2, 27, SUCCESS);
            out.forwardedCommandResponseDropped(2, 2, 27, SUCCESS);
            succeeded(out, 2, 2, 27, 1);
            forwarded(out, 3, 3, 15, FAILURE);
            out.forwardedCommandResponseDropped(3, 3, 15, FAILURE);
            failed(out, 3, 3, 15, FAILURE, 1);
        });
    }

    @Test
    void reportsAResponseForASourceThatWasNeverThereOrHasGone() {
        Rig gaps = Rig.ready(Rig.builder().leaveOpen(source(2)));
        gaps.bench.unbind(source(3));
        gaps.responses.respond(2, 2, 27, SUCCESS);
        gaps.responses.respond(3, 2, 27, SUCCESS);

        gaps.step(
                2,
                out -> IntStream.of(2, 3).forEach(source -> {
                    out.forwardedCommandResponseDropped(source, 2, 27, SUCCESS);
                    succeeded(out, source, 2, 27, source - 1);
                }));
    }

    @Test
    void tellsASourceThatItsCommandIsUnknown() {
        rig.async.command(2, 99, NONE);

        rig.step(1, out -> {
            received(out, 2, 99, NONE, 1);
            forwarded(out, 2, 0, 99, ID_ERROR);
            unknown(out, 2, 99, 1);
        });
        rig.stepSilently(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void tellsNeitherItselfNorASourceThatDoesNotExistOfAnUnknownCommand(int source) {
        rig.async.command(source, 99, NONE);

        rig.step(1, out -> {
            received(out, source, 99, NONE, 1);
            unknown(out, source, 99, 1);
        });
        rig.stepSilently(0);
    }

    @Test
    void forwardsToNoLoopbackHoweverManyThereAre() {
        Rig twice = Rig.ready(Rig.builder().connect(source(2), RESPONSES));
        twice.responses.respond(1, 2, 27, FAILURE);
        twice.responses.respond(2, 2, 27, FAILURE);

        twice.step(
                2,
                out -> IntStream.of(1, 2).forEach(source -> {
                    out.noopResponseForwardingSuccess(source, 2, 27, FAILURE);
                    failed(out, source, 2, 27, FAILURE, source);
                }));
        twice.stepSilently(0);
    }

    @Test
    void knowsItsLoopbackInADropHandlerBeforeItHasHandledAnyMessage() {
        Rig fresh = new Rig(Rig.builder().queueSize(106 + 24));
        fresh.async.command(0, 99, LARGEST);
        fresh.bench.clear();

        fresh.async.command(1, 27, NONE);

        fresh.bench.expect(out -> {
            out.noopResponseForwardingSuccess(1, 0, 27, DROPPED);
            failed(out, 1, 0, 27, DROPPED, 1);
            out.incomingCommandDropped(1, 27, 0);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void keepsItsSourceIdWhenOfferedOneThatItNeverGaveOut(int source) {
        rig.responses.respond(source, 0, 0, REGISTER_SOURCE);
        rig.stepSilently(1);

        rig.async.command(0, NOOP_RESPONSE, NONE);
        rig.bench.drain();

        assertThat(rig.bench.calls(target(1))).endsWith(List.of(1, NOOP, NONE));
    }
}

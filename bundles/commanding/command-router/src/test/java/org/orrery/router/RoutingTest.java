package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.ID_ERROR;
import static org.orrery.component.CommandStatus.LENGTH_ERROR;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.component.CommandStatus.VALIDATION_ERROR;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.NOOP_ARG;
import static org.orrery.router.Rig.RESET;
import static org.orrery.router.Rig.failed;
import static org.orrery.router.Rig.received;
import static org.orrery.router.Rig.routed;
import static org.orrery.router.Rig.succeeded;
import static org.orrery.router.Rig.u32;
import static org.orrery.router.Rig.unknown;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.packed.Bytes;

class RoutingTest {

    private final Rig rig = Rig.ready();

    @Test
    @Tag("Test_Nominal_Routing")
    void routesRunsAndConcludesItsOwnCommandsInThreeTrips() {
        sendToItself(NOOP, NONE, 1);
        rig.step(1, out -> out.noopReceived());
        rig.step(1, out -> succeeded(out, 0, 1, NOOP, 1));

        sendToItself(NOOP_ARG, u32(17), 2);
        rig.step(1, out -> ranNoopArg(out, 17));
        rig.step(1, out -> succeeded(out, 0, 1, NOOP_ARG, 2));

        sendToItself(RESET, NONE, 3);
        rig.step(1, out -> {
            out.commandReceiveCount(0);
            out.commandFailureCount(0);
            out.lastReceivedCommand(0);
            out.lastFailedCommand(0, SUCCESS);
            out.lastSuccessfulCommand(0);
            out.commandSuccessCount(0);
            out.noopArgLastValue(0);
            out.dataProductsReset();
        });
        rig.step(1, out -> out.commandExecutionSuccessful(0, 1, RESET, SUCCESS));
    }

    @Test
    @Tag("Test_Synchronous_Command")
    void routesASynchronousCommandAtOnce() {
        rig.sync.command(0, NOOP, NONE);
        rig.bench.expect(out -> routed(out, 0, 1, NOOP, NONE, 1));
        rig.step(1, out -> out.noopReceived());
        rig.step(1, out -> succeeded(out, 0, 1, NOOP, 1));

        rig.sync.command(0, NOOP_ARG, u32(17));
        rig.bench.expect(out -> routed(out, 0, 1, NOOP_ARG, u32(17), 2));
        rig.step(1, out -> ranNoopArg(out, 17));
        rig.step(1, out -> succeeded(out, 0, 1, NOOP_ARG, 2));
    }

    @Test
    void letsASynchronousCommandPastAFullQueue() {
        rig.register(2, 27);
        rig.stepSilently(1);
        rig.fillQueue();

        rig.sync.command(0, 27, NONE);

        rig.bench.expect(out -> routed(out, 0, 2, 27, NONE, 1));
    }

    @ParameterizedTest
    @Tag("Test_Routing_Errors")
    @ValueSource(ints = {0, 99, 65_535})
    void reportsAnUnknownIdAsAFailureThatNoTargetRan(int id) {
        rig.async.command(0, id, NONE);

        rig.step(1, out -> {
            received(out, 0, id, NONE, 1);
            unknown(out, 0, id, 1);
        });
    }

    @Test
    @Tag("Test_Invalid_Argument_Length")
    void rejectsArgumentsOfTheWrongLength() {
        sendToItself(NOOP, Bytes.of(new byte[5]), 1);
        rig.step(1, out -> out.invalidCommandReceived(NOOP, 0xFFFF_FFFF, 5));
        rig.step(1, out -> failed(out, 0, 1, NOOP, LENGTH_ERROR, 1));

        sendToItself(NOOP_ARG, NONE, 2);
        rig.step(1, out -> out.invalidCommandReceived(NOOP_ARG, 0xFFFF_FFFF, 0));
        rig.step(1, out -> failed(out, 0, 1, NOOP_ARG, LENGTH_ERROR, 2));
    }

    @Test
    @Tag("Test_Invalid_Argument_Value")
    void rejectsAnArgumentOutOfRange() {
        sendToItself(NOOP_ARG, u32(1000), 1);
        rig.step(1, out -> out.invalidCommandReceived(NOOP_ARG, 1, 1000));
        assertThat(rig.bench.calls("Event_T_Send").get(1).get(2))
                .isEqualTo(Bytes.ofHex("0002" + "00000001" + "00000000000003e8"));
        rig.step(1, out -> failed(out, 0, 1, NOOP_ARG, VALIDATION_ERROR, 1));
    }

    @Test
    void rejectsAnIdThatIsRegisteredToItAndIsNotItsOwn() {
        rig.register(1, 27);
        rig.stepSilently(1);

        sendToItself(27, NONE, 1);
        rig.step(1, out -> out.invalidCommandReceived(27, 0xFFFF_FFFE, 27));
        rig.step(1, out -> failed(out, 0, 1, 27, ID_ERROR, 1));
    }

    @Test
    @Tag("Test_Failed_Command")
    void reportsACommandThatFails() {
        sendToItself(NOOP_ARG, u32(868), 1);
        rig.step(1, out -> ranNoopArg(out, 868));
        rig.step(1, out -> failed(out, 0, 1, NOOP_ARG, FAILURE, 1));
    }

    @Test
    void countsAfreshAfterAResetAndLeavesOutAResetThatFails() {
        rig.async.command(0, NOOP, NONE);
        rig.async.command(0, 99, NONE);
        rig.bench.drain();
        rig.async.command(0, RESET, NONE);
        rig.bench.drain();
        rig.bench.clear();

        rig.responses.respond(0, 1, RESET, LENGTH_ERROR);
        rig.responses.respond(0, 2, 27, SUCCESS);
        rig.async.command(0, 99, NONE);

        rig.step(3, out -> {
            out.commandExecutionFailure(0, 1, RESET, LENGTH_ERROR);
            succeeded(out, 0, 2, 27, 1);
            received(out, 0, 99, NONE, 1);
            unknown(out, 0, 99, 1);
        });
    }

    @Test
    void wrapsEachCountAtSixteenBits() {
        for (int i = 0; i < 65_534; i++) {
            rig.sync.command(0, 99, NONE);
            rig.responses.respond(0, 2, 27, SUCCESS);
            rig.bench.dispatchAll();
            rig.bench.clear();
        }

        IntStream.of(65_535, 0, 1).forEach(count -> {
            rig.sync.command(0, 99, NONE);
            rig.responses.respond(0, 2, 27, SUCCESS);
            rig.step(1, out -> {
                received(out, 0, 99, NONE, count);
                unknown(out, 0, 99, count);
                succeeded(out, 0, 2, 27, count);
            });
        });
    }

    @Test
    void countsOnlyWhileItsDataProductsAreConnected() {
        Rig late = Rig.ready(Rig.builder().leaveOpen("Data_Product_T_Send"));
        late.sync.command(0, 99, NONE);
        late.bench.bind("Data_Product_T_Send");
        late.bench.clear();

        late.sync.command(0, 99, NONE);

        late.bench.expect(out -> {
            received(out, 0, 99, NONE, 1);
            unknown(out, 0, 99, 1);
        });
    }

    private void sendToItself(int id, Bytes arguments, int count) {
        rig.async.command(0, id, arguments);
        rig.bench.expectNothing();
        rig.step(1, out -> routed(out, 0, 1, id, arguments, count));
    }

    private static void ranNoopArg(CommandRouter.Outputs out, int value) {
        out.noopArgReceived(value);
        out.noopArgLastValue(value);
    }
}

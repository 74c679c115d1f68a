package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.component.CommandStatus.REGISTER_SOURCE;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.NOOP_ARG;
import static org.orrery.router.Rig.NOOP_RESPONSE;
import static org.orrery.router.Rig.RESET;
import static org.orrery.router.Rig.asked;
import static org.orrery.router.Rig.named;
import static org.orrery.router.Rig.received;
import static org.orrery.router.Rig.routed;
import static org.orrery.router.Rig.source;
import static org.orrery.router.Rig.target;
import static org.orrery.router.Rig.unknown;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.packed.Bytes;

/** A tag names the test of the design document that a method stands for. */
class RegistrationTest {

    @Test
    @Tag("Test_Nominal_Registration")
    void routesEachCommandToTheTargetThatRegisteredIt() {
        Rig rig = new Rig(Rig.builder());
        rig.bench.expect(out -> {
            IntStream.rangeClosed(1, 3).forEach(target -> asked(out, target));
            IntStream.rangeClosed(1, 3).forEach(source -> named(out, source));
        });
        rig.stepSilently(2);
        rig.register(2, 27);
        rig.register(3, 15);
        rig.stepSilently(7);

        rig.async.command(0, 27, Bytes.ofHex("3839"));
        rig.bench.expectNothing();
        rig.step(1, out -> routed(out, 0, 2, 27, Bytes.ofHex("3839"), 1));
        rig.async.command(0, 15, Bytes.ofHex("0d0e"));
        rig.step(1, out -> routed(out, 0, 3, 15, Bytes.ofHex("0d0e"), 2));
    }

    @Test
    void registersItsOwnCommandsThroughTheLoopback() {
        Rig rig = new Rig(Rig.builder());
        rig.bench.clear();

        assertThat(rig.bench.dispatchAll()).isEqualTo(2);

        rig.bench.expect((out, responses) -> IntStream.of(NOOP, NOOP_ARG, NOOP_RESPONSE, RESET, 0)
                .forEach(id -> responses.respond(0, 1, id, REGISTER)));
        rig.stepSilently(5);
    }

    @Test
    @Tag("Test_Registration_Errors")
    void reportsARepeatedIdAndAFullTable() {
        Rig rig = new Rig(Rig.builder());
        rig.bench.clear();
        rig.stepSilently(2);

        rig.register(2, 27);
        rig.register(3, 27);
        rig.step(7, out -> out.registrationIdConflict(27));
        rig.register(3, 60, 60);
        rig.step(2, out -> out.registrationIdConflict(60));
        rig.register(3, 35);
        rig.step(1, out -> out.routerTableFull(35));
    }

    @Test
    void findsAConflictEvenInAFullTableAndKeepsTheFirstOwner() {
        Rig rig = Rig.ready();
        rig.register(2, 27, 28);
        rig.register(3, 27, 29);
        rig.step(4, out -> {
            out.registrationIdConflict(27);
            out.routerTableFull(29);
        });

        rig.async.command(0, 27, NONE);
        rig.step(1, out -> routed(out, 0, 2, 27, NONE, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 65_535})
    void rejectsARegistrationForATargetThatDoesNotExist(int target) {
        Rig rig = Rig.ready();
        rig.register(target, 27);
        rig.async.command(0, 27, NONE);

        rig.step(2, out -> {
            out.commandResponseDropped(0, target, 27, REGISTER);
            received(out, 0, 27, NONE, 1);
            unknown(out, 0, 27, 1);
        });
    }

    @Test
    void leavesGapsOutOfItsSetUp() {
        Rig rig = new Rig(Rig.builder().leaveOpen(target(2)).leaveOpen(source(2)));

        rig.bench.expect(out -> {
            asked(out, 1);
            asked(out, 3);
            named(out, 1);
            named(out, 3);
        });
    }

    @Test
    void asksATargetThatComesLate() {
        Rig rig = Rig.ready(Rig.builder().leaveOpen(target(2)));

        rig.bench.bind(target(2));
        rig.bench.expect(out -> asked(out, 2));
        rig.register(2, 27, 0);
        rig.async.command(0, 27, NONE);
        rig.step(3, out -> routed(out, 0, 2, 27, NONE, 1));
    }

    @Test
    void letsAReturningTargetRepeatItsOwnIdsOnceAndAddNewOnes() {
        Rig rig = Rig.ready();
        rig.register(2, 27, 0);
        rig.stepSilently(2);
        rig.bench.unbind(target(2));

        rig.bench.bind(target(2));
        rig.bench.expect(out -> asked(out, 2));
        rig.register(2, 27, 28, 0);
        rig.async.command(0, 28, NONE);
        rig.step(4, out -> routed(out, 0, 2, 28, NONE, 1));

        rig.register(2, 27, NOOP);
        rig.step(2, out -> {
            out.registrationIdConflict(27);
            out.registrationIdConflict(NOOP);
        });
    }

    @Test
    void staysSilentWhenATargetReturnsBeforeItsEarlierAnswersAreHandled() {
        Rig rig = Rig.ready();
        rig.register(2, 27, 0);
        for (int time = 0; time < 2; time++) {
            rig.bench.unbind(target(2));
            rig.bench.bind(target(2));
            rig.bench.expect(out -> asked(out, 2));
            rig.register(2, 27, 0);
        }

        rig.stepSilently(6);
    }

    @Test
    void reportsARefusedRequestWithoutCountingItOrExpectingAnAnswer() {
        Rig rig = Rig.ready();
        rig.register(2, 27);
        rig.stepSilently(1);
        rig.bench.setRefusing(target(2), true);

        rig.bench.bind(target(2));
        rig.register(2, 27);

        rig.step(1, out -> {
            asked(out, 2);
            out.outgoingCommandDropped(0, 0, 2);
            out.registrationIdConflict(27);
        });
    }

    @Test
    void givesASourceItsIdWhenItComesLateOrReturns() {
        Rig rig = Rig.ready(Rig.builder().leaveOpen(source(2)));

        rig.bench.bind(source(2));
        rig.bench.unbind(source(3));
        rig.bench.bind(source(3));

        rig.bench.expect(out -> {
            named(out, 2);
            named(out, 3);
        });
    }

    @Test
    void admitsARegistrationToAFullQueue() {
        Rig rig = Rig.ready();
        rig.fillQueue();

        rig.register(2, 27);
        rig.bench.expectNothing();

        rig.bench.drain();
        rig.bench.clear();
        rig.async.command(0, 27, NONE);
        rig.step(1, out -> routed(out, 0, 2, 27, NONE, 11));
    }

    @Test
    void reportsOnlyTheLossOfARegistrationThatCanNeitherFitNorWait() {
        Rig rig = Rig.ready();
        rig.fillQueue();
        while (rig.bench.self().queue().refused() == 0) {
            rig.register(2, 0);
        }
        rig.bench.clear();

        rig.responses.respond(2, 2, 27, REGISTER);
        rig.responses.respond(1, 0, 0, REGISTER_SOURCE);

        rig.bench.expect(out -> {
            out.commandResponseDropped(2, 2, 27, REGISTER);
            out.commandResponseDropped(1, 0, 0, REGISTER_SOURCE);
        });
    }
}

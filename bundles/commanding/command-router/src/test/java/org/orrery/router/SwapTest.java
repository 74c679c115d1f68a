package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.ID_ERROR;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP_RESPONSE;
import static org.orrery.router.Rig.SOURCES;
import static org.orrery.router.Rig.TARGETS;
import static org.orrery.router.Rig.asked;
import static org.orrery.router.Rig.failed;
import static org.orrery.router.Rig.forwarded;
import static org.orrery.router.Rig.named;
import static org.orrery.router.Rig.routed;
import static org.orrery.router.Rig.source;
import static org.orrery.router.Rig.succeeded;
import static org.orrery.router.Rig.target;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.model.IdBases;
import org.orrery.testkit.Bench;

/** Target 2 is an instance with two commands in the dictionary. Target 3 is a hand-written service. */
class SwapTest {
    private static final int FIRST = 0x100;
    private static final int SECOND = 0x101;
    private static final int LEGACY = 27;
    private static final String MAX = "max-number-of-commands";

    private final Rig rig = Rig.ready(Rig.builder().set(MAX, 7).peer("pump", Careless.class, IdBases.of(FIRST)));
    private final Bench<CommandRouter, CommandRouter.Outputs> bench = rig.bench;

    @BeforeEach
    void register() {
        rig.register(2, FIRST, SECOND);
        rig.register(3, LEGACY);
        rig.stepSilently(3);
    }

    @Test
    void answersEachCommandInFlightOnceAndGoesOnCounting() {
        rig.async.command(2, FIRST, NONE);
        rig.async.command(3, LEGACY, NONE);
        bench.drain();
        bench.clear();
        rig.responses.respond(2, 2, FIRST, SUCCESS);
        rig.async.command(2, SECOND, NONE);

        bench.swap();

        rig.responses.respond(3, 3, LEGACY, FAILURE);
        bench.clock().elapse(Duration.ZERO);
        bench.expect(out -> {
            forwarded(out, 2, 2, FIRST, SUCCESS);
            succeeded(out, 2, 2, FIRST, 1);
            routed(out, 2, 2, SECOND, NONE, 3);
            forwarded(out, 3, 3, LEGACY, FAILURE);
            failed(out, 3, 3, LEGACY, FAILURE, 1);
        });
    }

    @Test
    void takesMoreTargetsAndSourcesAndKeepsItsLoopback() {
        bench.swap(next -> next.set(MAX, 8).size(TARGETS, 5).size(SOURCES, 4).leaveOpen(target(4)));
        bench.expect(out -> {
            asked(out, 5);
            named(out, 4);
        });
        rig.register(5, 40);
        rig.async.command(4, 40, NONE);
        rig.responses.respond(4, 5, 40, SUCCESS);
        rig.step(3, out -> {
            routed(out, 4, 5, 40, NONE, 1);
            forwarded(out, 4, 5, 40, SUCCESS);
            succeeded(out, 4, 5, 40, 1);
        });

        rig.async.command(0, NOOP_RESPONSE, NONE);
        bench.drain();
        assertThat(bench.events("Noop_Response_Forwarding_Success")).hasSize(1);
    }

    @Test
    void forgetsTheTargetsBeyondAShorterArray() {
        bench.swap(next -> next.size(TARGETS, 2).size(SOURCES, 2));
        assertIdError(LEGACY);
        assertRoute(FIRST, 2);
    }

    @Test
    void answersIdErrorForTheCommandsOfAnInstanceThatHasGoneAndFreesTheirPlaces() {
        bench.swap(next -> next.withoutPeer("pump").leaveOpen(target(2)));

        assertIdError(FIRST);
        assertIdError(SECOND);
        assertRoute(LEGACY, 3);
        bench.clear();
        rig.register(3, 28, 29, 30);
        rig.step(3, out -> out.routerTableFull(30));
    }

    @Test
    void followsATargetThatLosesOneIdAndGainsAnother() {
        bench.swap(next -> next.peer("pump", Careless.class, IdBases.of(SECOND)));
        bench.bind(target(2));
        rig.register(2, SECOND, SECOND + 1);
        rig.step(2, out -> asked(out, 2));

        assertIdError(FIRST);
        assertRoute(SECOND, 2);
        assertRoute(SECOND + 1, 2);
    }

    @Test
    void givesAnIdToTheInstanceThatDeclaresItNow() {
        bench.swap(next -> next.peer("pump", Careless.class, IdBases.of(LEGACY))
                .peer("fan", Careless.class, IdBases.of(FIRST))
                .size(TARGETS, 4));
        bench.bind(target(2));
        bench.clear();
        rig.register(4, FIRST, SECOND);
        rig.register(2, LEGACY);
        rig.stepSilently(3);

        assertRoute(FIRST, 4);
        assertRoute(LEGACY, 2);
    }

    @Test
    void followsAnInstanceToAnotherIndexButLeavesAServiceItsIds() {
        bench.swap(next -> next.size(TARGETS, 4).leaveOpen(target(2)).leaveOpen(target(3)));
        bench.clear();
        rig.register(4, FIRST, SECOND, LEGACY);
        rig.step(3, out -> out.registrationIdConflict(LEGACY));
        assertRoute(FIRST, 4);
    }

    @Test
    void remembersWhichAnswersItIsOwed() {
        bench.bind(target(2));
        bench.clear();
        bench.swap();
        rig.register(2, FIRST, FIRST);
        rig.step(2, out -> out.registrationIdConflict(FIRST));
    }

    @Test
    void asksAgainForWhatHadNoRoomOnceThereIsSome() {
        rig.register(3, 28);
        rig.step(1, out -> out.routerTableFull(28));
        bench.swap();
        bench.clock().elapse(Duration.ZERO);
        bench.expectNothing();

        bench.swap(next -> next.set(MAX, 8));
        bench.clock().elapse(Duration.ZERO);
        rig.register(3, LEGACY, 28);
        rig.step(2, out -> asked(out, 3));
        assertRoute(28, 3);
    }

    @Test
    void refusesATableTooSmallForItsRoutes() {
        assertThatThrownBy(() -> bench.swap(next -> next.set(MAX, 6)))
                .hasMessageContaining("7 commands are registered. Raise max-number-of-commands from 6");
        assertRoute(SECOND, 2);

        bench.swap(next -> next.set(MAX, 5).withoutPeer("pump"));
        assertRoute(LEGACY, 3);
    }

    private void assertRoute(int id, int target) {
        bench.clear();
        rig.sync.command(2, id, NONE);
        assertThat(bench.calls(target(target))).containsExactly(List.of(2, id, NONE));
    }

    private void assertIdError(int id) {
        bench.clear();
        rig.sync.command(2, id, NONE);
        assertThat(bench.calls(source(2))).containsExactly(List.of(2, 0, id, ID_ERROR));
    }
}

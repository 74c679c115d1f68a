package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.Default;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Tick;
import org.orrery.packed.Packer;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterException;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.runtime.platform.LivePlatform;

/** On real threads, a table comes into force between cycles, in all of its owners at once. */
@Timeout(120)
class ParameterCycleTest {
    /** What each of the two owners saw, by the tick's count. */
    private static final transient Map<Integer, List<Integer>> SEEN = new ConcurrentHashMap<>();

    private static void see(int count, int value) {
        SEEN.computeIfAbsent(count, unused -> new CopyOnWriteArrayList<>()).add(value);
    }

    @Active
    static final class Group {
        interface Outputs {
            @Output
            Tick first();

            @Output
            Tick second();
        }

        private final Outputs out;
        transient volatile Runnable midway = () -> {};

        Group(Outputs out) {
            this.out = out;
        }

        @Input(type = Tick.class, kind = Kind.ASYNC)
        void tick(long time, int count) {
            out.first().tick(time, count);
            midway.run();
            out.second().tick(time, count);
        }
    }

    @Passive
    static final class First {
        record Parameters(@Default("0") int value) {}

        private final Current<Parameters> parameters;

        First(Current<Parameters> parameters) {
            this.parameters = parameters;
        }

        @Input(type = Tick.class, kind = Kind.SYNC)
        void tick(long time, int count) {
            see(count, parameters.get().value());
        }
    }

    @Active
    static final class Second {
        record Parameters(@Default("0") int value) {}

        private final Current<Parameters> values;

        Second(Current<Parameters> values) {
            this.values = values;
        }

        @Input(type = Tick.class, kind = Kind.ASYNC)
        void tick(long time, int count) {
            see(count, values.get().value());
        }
    }

    @Active(queueDepth = 100)
    static final class Keeper {
        private final ParameterBank bank;

        Keeper(Context context) {
            bank = context.keepParameters(new ParameterKeeper() {
                @Override
                public CommandStatus set(String name, String value) {
                    return both(Integer.parseInt(value));
                }

                @Override
                public CommandStatus save(String name) {
                    return CommandStatus.FAILURE;
                }
            });
        }

        @Command(kind = Kind.ASYNC)
        CommandStatus both(int value) {
            try {
                bank.apply(Map.of("first.Value", "" + value, "second.Value", "" + value));
                return CommandStatus.SUCCESS;
            } catch (ParameterException e) {
                return CommandStatus.FAILURE;
            }
        }
    }

    private static Rig start(Duration stall) {
        SEEN.clear();
        return new Rig(
                        new LivePlatform(Path.of("target"), System.out, stall),
                        Group.class,
                        First.class,
                        Second.class,
                        Keeper.class)
                .connect("group.first", "first.tick")
                .connect("group.second", "second.tick")
                .start();
    }

    /** Through the owner's own command. */
    private static void set(Rig rig, int value) {
        int id = rig.engine.dictionary().requireParameter("first.Value").setId();
        rig.input("first.commands", CommandSink.class)
                .command(1, id, new Packer(4).i32(value).packed());
    }

    @Test
    void noCycleSeesAMixWhileTablesAndSwapsRace() throws Exception {
        try (Rig rig = start(Duration.ofSeconds(30))) {
            Tick group = rig.input("group.tick", Tick.class);
            for (int round = 1; round <= 60; round++) {
                group.tick(0, 2 * round);
                set(rig, round);
                group.tick(0, 2 * round + 1);
                rig.renew(List.of("first", "second", "keeper").get(round % 3));
                rig.awaitIdle();
            }
            group.tick(0, 0);
            rig.awaitIdle();

            assertThat(SEEN).hasSize(121).containsEntry(0, List.of(60, 60));
            assertThat(SEEN.values()).allSatisfy(seen -> assertThat(seen).containsExactly(seen.get(0), seen.get(0)));
            assertThat(rig.responses).hasSize(60).allMatch(response -> response.endsWith("SUCCESS"));
            assertThat(rig.incidents).isEmpty();
        }
    }

    @Test
    void aCycleThatDoesNotEndHasTheTableRefusedWhole() throws Exception {
        Semaphore reached = new Semaphore(0);
        Semaphore release = new Semaphore(0);
        try (Rig rig = start(Duration.ofMillis(50))) {
            rig.component(Group.class).midway = () -> {
                reached.release();
                release.acquireUninterruptibly();
            };
            rig.input("group.tick", Tick.class).tick(0, 1);
            reached.acquire();

            try {
                assertThatThrownBy(() -> rig.engine.parameters().apply(Map.of("first.Value", "1", "second.Value", "1")))
                        .hasMessage("no moment between cycles came, as group stayed busy. Try again");
            } finally {
                release.release();
            }
            rig.awaitIdle();

            assertThat(SEEN).containsEntry(1, List.of(0, 0));
        }
    }
}

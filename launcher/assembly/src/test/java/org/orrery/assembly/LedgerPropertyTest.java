package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Execution;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Type;
import org.orrery.packed.U8;

/** Random histories of swaps, applies and rollbacks, checked against a record of what each id has ever meant. */
class LedgerPropertyTest extends Bench {
    private static final int STEPS = 16;
    private static final List<Type> TYPES =
            List.of(U8, Type.Int.of(16, true), Type.Real.of(32), new Type.Bool(), new Type.Text(4));
    private static final List<String> COMPONENTS = List.of("Alpha", "Beta");

    private record Version(String yaml, List<Sketch> components) {}

    private final Map<String, Integer> idByMeaning = new HashMap<>();
    private final Map<String, String> meaningById = new HashMap<>();
    private final Map<String, IdBases> bases = new HashMap<>();
    private final Map<String, Integer> sizes = new HashMap<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void noIdMovesAndNoneIsReused(int seed) throws Exception {
        Random random = new Random(seed);
        List<Version> history = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            Version version = step > 0 && random.nextInt(4) == 0
                    ? history.get(random.nextInt(history.size()))
                    : version(random, false);
            history.add(version);
            Plan plan = apply(version);
            remember(plan);
            assertThat(replan(version.yaml())).as("step " + step + " again").isEqualTo(plan);
        }
    }

    /** Pins may take ids from what has gone, so this holds only from one plan to the next. */
    @ParameterizedTest
    @ValueSource(ints = {5, 6})
    void aPinEitherWinsWithoutMovingAnythingElseOrIsRefused(int seed) throws Exception {
        Random random = new Random(seed);
        Map<String, Integer> before = Map.of();
        int accepted = 0;
        for (int step = 0; step < STEPS; step++) {
            Version version = version(random, true);
            Plan plan;
            try {
                plan = apply(version);
            } catch (AssemblyException refusal) {
                assertThat(refusal.problems())
                        .allMatch(problem -> problem.message().contains("ids do not move"));
                continue;
            }
            accepted++;
            Map<String, Integer> now = ids(plan);
            for (InstanceSpec spec : plan.instances()) {
                for (CommandDefinition command : spec.component().commands()) {
                    String name = "command " + spec.name() + "." + command.name();
                    if (command.pinned()) {
                        assertThat(command.name())
                                .isEqualTo("Pinned_" + command.name().charAt(7) + command.localId());
                    } else if (before.containsKey(name)) {
                        assertThat(now).containsEntry(name, before.get(name));
                    }
                }
            }
            before = now;
            assertThat(replan(version.yaml())).isEqualTo(plan);
        }
        assertThat(accepted).isGreaterThan(STEPS / 4);
    }

    private Plan apply(Version version) throws Exception {
        for (Sketch component : version.components()) {
            install(component);
        }
        return replan(version.yaml());
    }

    private void remember(Plan plan) {
        assertThat(ids(plan)).isNotEmpty();
        Dictionary dictionary = new Dictionary(plan.instances(), plan.buffers());
        Map.of("command", dictionary.commands(), "event", dictionary.events(), "channel", dictionary.channels())
                .forEach((kind, section) -> section.all()
                        .forEach(entry ->
                                remember(kind, entry.name() + entry.definition().type(), entry.id())));
        for (Connection wire : plan.connections()) {
            if (wire.from().instance().equals("router")
                    && wire.from().port().matches("Command_T_Send|.*Forward_Send")) {
                remember(wire.from().port(), wire.to().toString(), wire.from().index());
            }
        }
        for (InstanceSpec spec : plan.instances()) {
            IdBases ids = spec.ids();
            IdBases four = new IdBases(ids.command(), ids.event(), ids.telemetry(), ids.about());
            assertThat(bases.computeIfAbsent(spec.name(), name -> four)).isEqualTo(four);
        }
        instance(plan, "router")
                .outputSizes()
                .forEach((array, size) ->
                        assertThat(sizes.merge(array, size, Math::max)).isEqualTo(size));
    }

    private void remember(String space, String meaning, int id) {
        assertThat(idByMeaning.computeIfAbsent(space + meaning, key -> id))
                .as(meaning)
                .isEqualTo(id);
        assertThat(meaningById.computeIfAbsent(space + id, key -> meaning)).isEqualTo(meaning);
    }

    private static Version version(Random random, boolean pins) {
        StringBuilder yaml = new StringBuilder(CORE + "instances:\n");
        some(random, 8).forEach(i -> yaml.append("  i" + i + ": {type: " + COMPONENTS.get(random.nextInt(2)) + "}\n"));
        some(random, 3).forEach(i -> yaml.append("  sender" + i + ": {type: Commander}\n"));
        yaml.append("rate-groups:\n");
        some(random, 4).forEach(i -> yaml.append("  g" + i + ": {rate: " + (2 + random.nextInt(6)) + " Hz}\n"));

        List<Sketch> components = new ArrayList<>();
        for (String name : COMPONENTS) {
            Sketch component = new Sketch(name, Execution.ACTIVE).input("tick", "Tick", Kind.ASYNC);
            component.commands(0).events(0).channels(0, U8);
            if (pins) {
                int id = random.nextInt(12);
                component.pinnedCommand("Pinned_" + "AB".charAt(random.nextInt(2)) + id, id, type(random));
                some(random, 4).forEach(i -> component.command("C" + i));
            } else {
                some(random, 50).forEach(i -> component.command("C" + i, type(random)));
            }
            some(random, 50).forEach(i -> component.event("E" + i, Severity.ACTIVITY_LO, type(random)));
            some(random, 50).forEach(i -> component.channel("T" + i, type(random)));
            components.add(component);
        }
        Sketch monitor =
                Sketch.passive("SystemMonitor").input("tick", "Tick", Kind.SYNC).channels(2, U8);
        monitor.aboutEachQueue("Fill");
        some(random, 12).forEach(i -> monitor.aboutEachQueue("Q" + i));
        components.add(monitor);
        return new Version(yaml.toString(), components);
    }

    /** Some of the numbers below a bound, in any order. */
    private static List<Integer> some(Random random, int bound) {
        List<Integer> all = new ArrayList<>(IntStream.range(0, bound).boxed().toList());
        Collections.shuffle(all, random);
        return all.subList(0, random.nextInt(bound + 1));
    }

    private static Type type(Random random) {
        return random.nextInt(4) > 0 ? U8 : TYPES.get(random.nextInt(TYPES.size()));
    }
}

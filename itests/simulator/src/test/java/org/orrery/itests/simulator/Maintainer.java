package org.orrery.itests.simulator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.component.InstanceView;
import org.orrery.glue.Glue;
import org.orrery.glue.Host;
import org.orrery.glue.OutputHost;
import org.orrery.itests.subjects.RevisedTally;
import org.orrery.itests.subjects.Tally;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Transition;
import org.orrery.runtime.TransitionException;
import org.orrery.runtime.sim.SimPlatform;

/** Swaps, rolls back and restarts, one at a time, as the launcher's thread does. */
final class Maintainer {
    private static final String CLERK = "clerk";
    private static final String TALLY = "tally";
    private static final List<String> BUSIEST = List.of("router", "logger", "ccsds-queue", "ccsds-pacer", CLERK, TALLY);

    /** What is wrong with the new version. */
    private enum Flaw {
        NONE,
        CONSTRUCTOR,
        MIGRATION
    }

    private final SimPlatform platform;
    private final Machine machine;
    private final Mischief mischief;
    private final Logbook logbook;
    private final Random draw;
    private final Runnable awaitTraffic;
    /** The objects that ran before the trial, by instance. */
    private final Map<String, Object> confirmed = new LinkedHashMap<>();

    /** Preparing lets the system come to rest, so {@code awaitTraffic} is run between that and the pause. */
    Maintainer(Boot boot, Random draw, Runnable awaitTraffic) {
        platform = boot.platform;
        machine = boot.machine;
        mischief = boot.mischief;
        logbook = boot.logbook;
        this.awaitTraffic = awaitTraffic;
        this.draw = draw;
    }

    List<Mix.Choice> menu(Mix mix) {
        return List.of(
                mix.always(1, confirmed::clear),
                mix.sometimes(6, this::swapToTheSameCode),
                mix.sometimes(2, this::reviseTheTally),
                mix.sometimes(2, this::resizeAQueue),
                mix.sometimes(2, () -> swap(someInstances(), Flaw.CONSTRUCTOR, Map.of())),
                mix.sometimes(3, () -> swap(with(CLERK, someInstances()), Flaw.MIGRATION, Map.of())),
                mix.sometimes(3, () -> rollBack(Occurrence.ROLLBACK)),
                mix.sometimes(4, () -> someInstances().forEach(this::restart)),
                mix.sometimes(1, this::meetAStuckHandler));
    }

    void swapToTheSameCode() {
        swap(someInstances(), Flaw.NONE, Map.of());
    }

    void rollBackIfOneOnTrialThrew() {
        if (confirmed.keySet().stream()
                .anyMatch(name -> machine.instance(name).firstFault().isPresent())) {
            rollBack(Occurrence.ROLLBACK_AFTER_A_THROW);
        }
    }

    boolean isInTrial() {
        return !confirmed.isEmpty();
    }

    void rollBack(Occurrence kind) {
        if (confirmed.isEmpty()) {
            return;
        }
        logbook.note("rolling back " + confirmed.keySet());
        try (Transition transition = new Transition(machine.engine(), specs(Map.of()), confirmed.keySet())) {
            for (String name : transition.toConstruct()) {
                Optional<Object> original = Optional.ofNullable(confirmed.get(name));
                String version = original.map(it -> it.getClass().getName()).orElse(machine.versionOf(name));
                transition.constructBack(name, machine.glue(name, version), original);
            }
            meetTraffic();
            transition.commit().notes().forEach(note -> logbook.violated("state carried", note));
            confirmed.forEach((name, original) ->
                    machine.setVersion(name, original.getClass().getName()));
            confirmed.clear();
            logbook.count(kind);
        } catch (TransitionException e) {
            refused(e, Flaw.NONE);
        }
    }

    private void reviseTheTally() {
        if (machine.versionOf(TALLY).equals(Tally.class.getName())) {
            machine.setVersion(TALLY, RevisedTally.class.getName());
            if (!swap(Set.of(TALLY), Flaw.NONE, Map.of())) {
                machine.setVersion(TALLY, Tally.class.getName());
            }
        }
    }

    private void resizeAQueue() {
        List<InstanceSpec> queued = Blueprint.PLAN.instances().stream()
                .filter(spec -> spec.queueBytes() > 0)
                .toList();
        InstanceSpec spec = queued.get(draw.nextInt(queued.size()));
        int bytes = spec.queueBytes() + draw.nextInt(spec.queueBytes());
        if (swap(Set.of(spec.name()), Flaw.NONE, Map.of(spec.name(), bytes))) {
            logbook.count(Occurrence.QUEUE_RESIZED);
        }
    }

    private void meetAStuckHandler() {
        String name = anyInstance();
        mischief.stick(name);
        platform.spend(Machine.SECOND / 10);
        if (draw.nextBoolean()) {
            swap(with(name, someInstances()), Flaw.NONE, Map.of());
        } else {
            restart(name);
        }
    }

    private void restart(String name) {
        meetTraffic();
        logbook.note("stopping " + name);
        machine.stop(name, draw.nextInt(3) == 0 ? 0 : draw.nextInt(150_000_000));
        if (draw.nextBoolean()) {
            platform.spend(draw.nextInt(300_000_000));
        }
        logbook.note("starting " + name);
        machine.start(name);
        logbook.count(Occurrence.RESTART);
    }

    /** Says whether the new version took over. */
    private boolean swap(Set<String> names, Flaw flaw, Map<String, Integer> queueBytes) {
        logbook.note("swapping " + names + (flaw == Flaw.NONE ? "" : ", with a flawed " + flaw));
        try (Transition transition = new Transition(machine.engine(), specs(queueBytes), names)) {
            Map<String, Object> retired = new LinkedHashMap<>();
            List<String> all = transition.toConstruct();
            for (String name : all) {
                retired.put(name, transition.predecessor(name).orElseThrow());
                Glue glue = machine.glue(name, machine.versionOf(name));
                boolean flawed = name.equals(flaw == Flaw.MIGRATION ? CLERK : all.get(all.size() - 1));
                transition.construct(name, flawed ? withFlaw(glue, flaw) : glue);
            }
            meetTraffic();
            Transition.Outcome outcome = transition.commit();
            if (flaw != Flaw.NONE) {
                logbook.violated("swap refused", "a version with a flawed " + flaw + " took over");
            }
            retired.forEach(confirmed::putIfAbsent);
            logbook.count(Occurrence.SWAP);
            if (outcome.waited() > 0) {
                logbook.count(Occurrence.SWAP_WITH_TRAFFIC_WAITING);
            }
            return true;
        } catch (TransitionException e) {
            refused(e, flaw);
            return false;
        }
    }

    private void meetTraffic() {
        awaitTraffic.run();
        for (int turns = draw.nextInt(4); turns > 0; turns--) {
            platform.spend(0);
        }
    }

    private void refused(TransitionException refusal, Flaw flaw) {
        String why = refusal.getMessage();
        logbook.note("refused: " + why);
        if (flaw == Flaw.CONSTRUCTOR && why.contains("cannot be constructed")) {
            logbook.count(Occurrence.SWAP_FAILED_TO_CONSTRUCT);
        } else if (flaw == Flaw.MIGRATION && why.contains("cannot migrate")) {
            logbook.count(Occurrence.SWAP_FAILED_TO_MIGRATE);
        } else if (why.contains("did not pause within") || why.contains("the pause did not come about")) {
            logbook.count(Occurrence.SWAP_FAILED_TO_PAUSE);
        } else {
            logbook.violated("swap accepted", why);
        }
    }

    private List<InstanceSpec> specs(Map<String, Integer> queueBytes) {
        return machine.engine().instances().stream()
                .map(InstanceView::spec)
                .map(spec -> new InstanceSpec(
                        spec.name(),
                        spec.component(),
                        spec.ids(),
                        queueBytes.getOrDefault(spec.name(), spec.queueBytes()),
                        spec.inputSizes(),
                        spec.outputSizes(),
                        spec.settings()))
                .toList();
    }

    private String anyInstance() {
        if (draw.nextInt(3) == 0) {
            return BUSIEST.get(draw.nextInt(BUSIEST.size()));
        }
        return Blueprint.PLAN
                .instances()
                .get(draw.nextInt(Blueprint.PLAN.instances().size()))
                .name();
    }

    private Set<String> someInstances() {
        return Stream.generate(this::anyInstance)
                .limit(1 + draw.nextInt(4))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<String> with(String name, Set<String> others) {
        others.add(name);
        return others;
    }

    /** A constructor fails only once it has claimed all that the real one claims. */
    private static Glue withFlaw(Glue real, Flaw flaw) {
        return new Glue() {
            @Override
            public Object outputs(OutputHost host) {
                return real.outputs(host);
            }

            @Override
            public Object create(Host host, Map<String, Object> settings) {
                Object component = real.create(host, flaw == Flaw.MIGRATION ? Map.of("migrates", false) : settings);
                if (flaw == Flaw.CONSTRUCTOR) {
                    throw new IllegalStateException("this version cannot be constructed");
                }
                return component;
            }
        };
    }
}

package org.orrery.launcher;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.orrery.assembly.Ledger;
import org.orrery.connector.TrialClock;
import org.orrery.launch.LaunchException;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;
import org.orrery.launcher.store.StoreException;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.gate.Mutex;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/** Makes the updates of one system, one at a time, and keeps its trial. */
final class Updater implements Updates {

    interface Attempt<T> {
        T make() throws UpdateException, LaunchException, StoreException;
    }

    private final Topology topology;
    private final Installer installer;
    private final Memory memory;
    private final Replanner replanner;
    private final Bulletin bulletin;
    private final Aftercare aftercare;
    private final TrialLimit limit;
    private final Mutex oneAtATime;
    private final boolean watchesCollection;
    private volatile Runnable failedTrialListener = () -> {};
    private volatile Optional<Trial> trial = Optional.empty();

    /** When old code is collected depends on the host, so {@code watchesCollection} is false in a simulation. */
    Updater(Topology topology, Installer installer, Memory memory, Path home, boolean watchesCollection) {
        this.watchesCollection = watchesCollection;
        limit = new TrialLimit(topology.platform()::nanoTime);
        oneAtATime = new Mutex(topology.platform().waiting());
        this.topology = topology;
        this.installer = installer;
        this.memory = memory;
        replanner = new Replanner(memory, home);
        bulletin = new Bulletin(topology.engine().incidents());
        aftercare = new Aftercare(topology.platform(), this::rollBackIfFailed, limit::hasRunOut, bulletin);
    }

    void start() {
        topology.engine().incidents().onFirstFault(aftercare::wake);
        aftercare.start();
        tidy();
    }

    TrialClock clock() {
        return limit;
    }

    void stop() {
        aftercare.stop();
    }

    @Override
    public UpdateReport preview(Update update) throws UpdateException {
        return attempt(() -> {
            Replanner.Proposal proposal = propose(update);
            Installed next = install(proposal);
            List<String> changes = Inspection.changes(topology.current(), next, false);
            return report(
                    changes,
                    topology.rehearse(next),
                    trial.isPresent() || proposal.swapped().isPresent());
        });
    }

    @Override
    public UpdateReport make(Update update) throws UpdateException {
        return reported(update.jar().isPresent() ? "swap" : "apply", () -> {
            Installed before = topology.current();
            Replanner.Proposal proposal = propose(update);
            Optional<Jar> replaced = proposal.swapped().map(before.setup()::jar);
            Ledger formerIds = memory.ids();
            // From here on the assembly's own jar is not to be trusted: it may be the very file that is being tried.
            memory.remember(
                    replaced.filter(jar -> !isOnTrial(jar.name())).stream().toList(),
                    proposal.setup().plan().ledger());
            try {
                return carryOut(proposal, before, replaced, update.timeLimit());
            } catch (UpdateException | LaunchException refusal) {
                throw new UpdateException(refusal.getMessage() + takeBack(formerIds));
            }
        });
    }

    @Override
    public List<RunningBundle> confirm() throws UpdateException {
        return reported("confirm", () -> {
            Trial open = checkTrial();
            Setup setup = topology.current().setup();
            List<RunningBundle> tried =
                    bundles().stream().filter(RunningBundle::onTrial).toList();
            List<Jar> jars = setup.jars().values().stream()
                    .filter(jar -> open.covers(jar.name()))
                    .toList();
            memory.remember(jars, setup.plan().ledger());
            endTrial();
            jars.forEach(bulletin::confirmed);
            return tried;
        });
    }

    @Override
    public UpdateReport rollBack() throws UpdateException {
        return rollBack("it was asked for");
    }

    @Override
    public boolean runs(Path jar) throws UpdateException {
        return attempt(() -> {
            String hash = memory.store().add(jar).hash();
            return topology.current().setup().jars().values().stream()
                    .anyMatch(running -> running.copy().hash().equals(hash));
        });
    }

    @Override
    public List<RunningBundle> bundles() {
        Setup setup = topology.current().setup();
        return setup.jars().values().stream()
                .map(jar -> new RunningBundle(
                        jar.name(),
                        jar.copy().version(),
                        jar.copy().hash(),
                        jar.origin(),
                        setup.instancesOf(jar.name()).stream()
                                .map(InstanceSpec::name)
                                .toList(),
                        isOnTrial(jar.name())))
                .filter(bundle -> !bundle.instances().isEmpty())
                .toList();
    }

    /** What an update would lead to. It installs nothing. */
    Replanner.Proposal foresee(Update update) throws UpdateException {
        return attempt(() -> propose(update));
    }

    boolean hasTrial() {
        return trial.isPresent();
    }

    /** Gives the trial, if there is one that could be confirmed. */
    Trial checkTrial() throws UpdateException {
        Trial open = openTrial("confirm");
        Optional<String> fault = faultOnTrial();
        if (fault.isPresent()) {
            throw new UpdateException("the trial has failed: " + fault.get() + ". Roll back, or swap again.");
        }
        return open;
    }

    /** The listener runs when a trial has been rolled back unasked, and must not wait. */
    void onFailedTrial(Runnable listener) {
        failedTrialListener = listener;
    }

    private UpdateReport carryOut(
            Replanner.Proposal proposal, Installed before, Optional<Jar> replaced, Optional<Duration> timeLimit)
            throws UpdateException, LaunchException {
        Installed next = install(proposal);
        List<String> changes = Inspection.changes(before, next, false);
        Topology.Move move = move(next, Optional.empty());
        if (replaced.isPresent()) {
            String name = replaced.get().name();
            trial = Optional.of(trial.orElse(Trial.from(before.setup())).with(name, before, move.retired()));
            limit.swapped(timeLimit);
            bulletin.swapped(replaced.get(), next.setup().jars().getOrDefault(name, replaced.get()), move);
        } else {
            trial.ifPresent(open -> trial = Optional.of(afterApply(open, changes)));
            bulletin.applied(changes, move);
        }
        return report(changes, move, trial.isPresent());
    }

    /** Takes the ids of a refused update off the record. Gives a further line for the refusal if it cannot. */
    private String takeBack(Ledger formerIds) {
        try {
            memory.remember(List.of(), formerIds);
            return "";
        } catch (StoreException e) {
            return "\nThe next start may use the ids that this would have given. " + e.getMessage();
        }
    }

    /** Says whether there is nothing, or nothing more, to roll back. */
    private boolean rollBackIfFailed() {
        oneAtATime.lock();
        try {
            Optional<String> fault = faultOnTrial();
            if (fault.isPresent()) {
                rollBack(fault.get());
                failedTrialListener.run();
            }
            return true;
        } catch (UpdateException reportedAlready) {
            return false;
        } finally {
            oneAtATime.unlock();
        }
    }

    UpdateReport rollBack(String why) throws UpdateException {
        return reported("rollback", () -> {
            Trial open = openTrial("roll back");
            Installed before = topology.current();
            Setup setup = replanner.plan(open.confirmed().assembly(), open.jars(before.setup()), before.setup());
            Map<String, Bundle> present = new HashMap<>(before.bundles());
            present.putAll(open.bundles());
            // Somebody may have uninstalled a version that looked idle. Its jar is still in the store.
            present.values()
                    .removeIf(
                            bundle -> open.bundles().containsValue(bundle) && bundle.getState() == Bundle.UNINSTALLED);
            Installed next = installer.install(setup, present, Set.of());
            List<String> changes = Inspection.changes(before, next, true);
            Topology.Move move = move(next, Optional.of(open.components()));
            endTrial();
            setup.jars().values().stream()
                    .filter(jar -> open.covers(jar.name()))
                    .forEach(jar -> bulletin.rolledBack(jar, why));
            return report(changes, move, false);
        });
    }

    private Replanner.Proposal propose(Update update) throws UpdateException {
        Installed present = topology.current();
        Optional<Jar> jar = replanner.replacement(present.setup(), update);
        if (jar.isPresent()) {
            Inspection.checkReplaceable(present, jar.get().name());
        }
        return replanner.propose(present.setup(), update, jar);
    }

    private Installed install(Replanner.Proposal proposal) throws LaunchException {
        Map<String, Bundle> present = new HashMap<>(topology.current().bundles());
        proposal.swapped().ifPresent(present::remove);
        return installer.install(
                proposal.setup(), present, proposal.swapped().map(Set::of).orElse(Set.of()));
    }

    private Topology.Move move(Installed next, Optional<Map<String, Object>> confirmed)
            throws LaunchException, UpdateException {
        List<Bundle> fresh = new ArrayList<>(next.bundles().values());
        fresh.removeAll(topology.current().bundles().values());
        installer.start(fresh);
        return topology.move(next, confirmed);
    }

    /** A rollback undoes an apply only if the new assembly cannot do with the confirmed bundles. */
    private Trial afterApply(Trial open, List<String> changes) {
        Optional<Setup> wayBack = open.isImportedFrom(topology.current()) ? Optional.empty() : planWithout(open);
        if (wayBack.isEmpty()) {
            changes.add("This assembly needs a bundle that is on trial, so a rollback will undo it too.");
        }
        return wayBack.map(open::returningTo).orElse(open);
    }

    private Optional<Setup> planWithout(Trial open) {
        Setup present = topology.current().setup();
        try {
            return Optional.of(replanner.plan(present.assembly(), open.jars(present), present));
        } catch (UpdateException needsTheTrial) {
            return Optional.empty();
        }
    }

    private void endTrial() {
        trial = Optional.empty();
        limit.trialEnded();
    }

    private Trial openTrial(String verb) throws UpdateException {
        return trial.orElseThrow(
                () -> new UpdateException("nothing is on trial, so there is nothing to " + verb + "."));
    }

    private boolean isOnTrial(String symbolicName) {
        return trial.filter(open -> open.covers(symbolicName)).isPresent();
    }

    private Optional<String> faultOnTrial() {
        return trial.stream()
                .flatMap(open -> open.bundles().keySet().stream())
                .flatMap(name -> topology.current().setup().instancesOf(name).stream())
                .flatMap(spec -> topology.engine().instance(spec.name()).stream())
                .flatMap(instance -> instance.firstFault().stream())
                .findFirst()
                .or(() -> limit.hasRunOut()
                        ? Optional.of("it was not confirmed within its time limit")
                        : Optional.empty());
    }

    /** Raises the event of a refusal. */
    <T> T reported(String verb, Attempt<T> attempt) throws UpdateException {
        try {
            return attempt(attempt);
        } catch (UpdateException e) {
            bulletin.refused(verb, String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private <T> T attempt(Attempt<T> attempt) throws UpdateException {
        oneAtATime.lock();
        try {
            if (aftercare.hasStopped()) {
                throw new UpdateException("the system has stopped");
            }
            return attempt.make();
        } catch (LaunchException | StoreException e) {
            throw new UpdateException(String.valueOf(e.getMessage()));
        } finally {
            try {
                tidy();
            } finally {
                oneAtATime.unlock();
            }
        }
    }

    /** Removes the bundles and the copies that neither the system nor its way back has a use for. */
    private void tidy() {
        if (aftercare.hasStopped()) {
            return;
        }
        Set<Bundle> keep = new HashSet<>(topology.current().bundles().values());
        trial.ifPresent(open -> keep.addAll(open.bundles().values()));
        List<Bundle> spare = installer.spare(keep);
        for (Bundle bundle : spare) {
            Optional.ofNullable(bundle.adapt(BundleWiring.class))
                    .map(BundleWiring::getClassLoader)
                    .filter(loader -> watchesCollection)
                    .ifPresent(loader -> aftercare.expectCollection(Installer.labelOf(bundle), loader));
        }
        installer.uninstall(spare);
        memory.keepOnly(Stream.concat(Stream.of(topology.current().setup()), trial.map(Trial::confirmed).stream())
                .toList());
    }

    private static UpdateReport report(List<String> changes, Topology.Move move, boolean onTrial) {
        return new UpdateReport(
                Stream.concat(changes.stream(), move.notes().stream()).toList(),
                move.paused(),
                move.pause(),
                move.waited(),
                onTrial);
    }
}

package org.orrery.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launcher.store.StoreException;
import org.orrery.launcher.store.StoredJar;
import org.orrery.model.Names;

/** Works out the setup that an update asks for. It touches neither the framework nor the system. */
final class Replanner {

    /** A setup, and the symbolic name of the bundle that is swapped on the way to it. */
    record Proposal(Setup setup, Optional<String> swapped) {}

    private final Memory memory;
    private final Path home;

    Replanner(Memory memory, Path home) {
        this.memory = memory;
        this.home = home;
    }

    Proposal propose(Setup present, Update update, Optional<Jar> replacement) throws UpdateException {
        Map<String, Jar> jars = new LinkedHashMap<>(memory.confirmed());
        jars.putAll(present.jars());
        replacement.ifPresent(jar -> jars.put(jar.name(), jar));
        Optional<String> swapped = replacement.map(Jar::name);
        Assembly assembly = update.assembly().isEmpty() ? present.assembly() : read(present, update);
        try {
            return new Proposal(plan(assembly, jars, present), swapped);
        } catch (UpdateException e) {
            throw update.assembly().isPresent()
                    ? refusal(String.valueOf(e.getMessage()), present, update)
                    : new UpdateException(
                            "the assembly does not fit the new " + swapped.orElseThrow() + ":\n" + e.getMessage()
                                    + "\nTo change both in one step, give swap the new assembly with --assembly.");
        }
    }

    /** Plans with these versions, such that no id of the present setup moves. */
    Setup plan(Assembly assembly, Map<String, Jar> jars, Setup present) throws UpdateException {
        try {
            Setup next = Setup.of(assembly, jars, present.plan().ledger(), memory.store());
            if (!next.plan().name().equals(present.plan().name())) {
                throw new UpdateException(
                        "that assembly is named " + next.plan().name() + ", and this system is "
                                + present.plan().name() + ". Check the file, or restart to change the name.");
            } else if (!next.plan().buffers().equals(present.plan().buffers())) {
                throw new UpdateException(
                        "the sizes under buffers cannot change while a system runs. Restart to change them.");
            }
            return next;
        } catch (AssemblyException | StoreException e) {
            throw new UpdateException(String.valueOf(e.getMessage()));
        }
    }

    private Assembly read(Setup present, Update update) throws UpdateException {
        List<String> overrides = new ArrayList<>(
                update.keepsEarlierOverrides() ? present.assembly().overrides() : List.of());
        overrides.addAll(update.overrides());
        try {
            return Assembly.read(update.assembly().orElseThrow(), home, overrides);
        } catch (AssemblyException e) {
            throw refusal(String.valueOf(e.getMessage()), present, update);
        }
    }

    /** An override that is at fault may be one that the user has not typed this time, and cannot find in the file. */
    private static UpdateException refusal(String problems, Setup present, Update update) {
        boolean blamesAnEarlierOne = update.keepsEarlierOverrides()
                && present.assembly().overrides().stream()
                        .anyMatch(override -> problems.contains("--set " + override + ":"));
        return new UpdateException(
                blamesAnEarlierOne
                        ? problems
                                + "\nEarlier --set options stay in force. Drop them all with apply --reset, and give again those that you still want."
                        : problems);
    }

    /** Takes a copy of the jar that an update swaps in, if it has one. */
    Optional<Jar> replacement(Setup present, Update update) throws UpdateException {
        if (update.jar().isEmpty()) {
            return Optional.empty();
        }
        Path file = update.jar().get();
        try {
            StoredJar copy = memory.store().add(file);
            Jar running = present.jars().get(copy.symbolicName());
            if (running == null) {
                throw new UpdateException(file + " is the bundle " + copy.symbolicName()
                        + ", which this system does not run."
                        + Names.nearest(copy.symbolicName(), present.jars().keySet())
                                .map(near -> " To replace " + near + ", build it under that symbolic name.")
                                .orElse("")
                        + " To add a component, list its jar in the assembly and use apply.");
            }
            return Optional.of(new Jar(copy, running.origin()));
        } catch (StoreException e) {
            throw new UpdateException(String.valueOf(e.getMessage()));
        }
    }
}

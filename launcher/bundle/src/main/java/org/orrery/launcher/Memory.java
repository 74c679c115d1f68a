package org.orrery.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Ledger;
import org.orrery.assembly.Plan;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launcher.store.Confirmed;
import org.orrery.launcher.store.ConfirmedRecord;
import org.orrery.launcher.store.JarStore;
import org.orrery.launcher.store.StoreException;
import org.orrery.model.Dictionary;

/** What a state directory remembers of an assembly from one start to the next: its confirmed bundles, and its ids. */
final class Memory {
    private static final String FORGET = "orrery run --fresh";

    private final Path state;
    private final JarStore store;
    private final ConfirmedRecord record;
    private Map<String, Jar> confirmed = new LinkedHashMap<>();
    private Ledger ids = Ledger.EMPTY;

    Memory(Path state, String assemblyName) {
        this.state = state;
        store = new JarStore(state);
        record = new ConfirmedRecord(state, assemblyName, store);
    }

    /** The setup to start with. It says on the console where that is not what the files alone would give. */
    Setup recall(Assembly assembly, LaunchOptions options) throws LaunchException {
        try {
            // First, so that --fresh with a faulty assembly forgets nothing.
            Optional<Setup> plain = plain(assembly, options.fresh());
            if (options.fresh()) {
                record.forget();
            }
            Confirmed read = record.read(warning -> options.console().println("Warning: " + warning));
            ids = new Ledger(read.ids());
            for (Confirmed.Bundle bundle : read.bundles()) {
                String name = bundle.jar().symbolicName();
                Optional<Jar> named = plain.map(setup -> setup.jars().get(name));
                confirmed.put(name, new Jar(bundle.jar(), named.map(Jar::origin).orElse(bundle.origin())));
            }
            if (plain.isPresent() && read.equals(Confirmed.NOTHING)) {
                return plain.get();
            }
            Setup setup = Setup.of(assembly, confirmed, ids, store);
            plain.ifPresent(other -> differences(setup, other).forEach(options.console()::println));
            return setup;
        } catch (AssemblyException e) {
            throw new LaunchException(
                    e.getMessage()
                            + (confirmed.isEmpty()
                                    ? ""
                                    : "\nThat is with the confirmed " + String.join(", ", confirmed.keySet())
                                            + ". To start from the assembly's own jars, use " + FORGET + "."),
                    e);
        } catch (StoreException e) {
            throw new LaunchException(String.valueOf(e.getMessage()), e);
        }
    }

    Ledger ids() {
        return ids;
    }

    JarStore store() {
        return store;
    }

    /** The bundles that a start takes from here, by symbolic name. */
    Map<String, Jar> confirmed() {
        return confirmed;
    }

    /** Has later starts use these jars and ids. If it throws, they will use what they would have before. */
    void remember(Collection<Jar> jars, Ledger ledger) throws StoreException {
        Map<String, Jar> all = new LinkedHashMap<>(confirmed);
        jars.forEach(jar -> all.put(jar.name(), jar));
        if (!all.equals(confirmed) || !ledger.equals(ids)) {
            record.write(new Confirmed(
                    all.values().stream()
                            .map(jar -> new Confirmed.Bundle(jar.copy(), jar.origin()))
                            .toList(),
                    ledger.numbers()));
            confirmed = all;
            ids = ledger;
        }
    }

    /** Deletes the copies that neither these setups nor any record has a use for. */
    void keepOnly(List<Setup> setups) {
        Set<String> hashes = new HashSet<>(ConfirmedRecord.hashesInUse(state));
        setups.forEach(setup ->
                setup.jars().values().forEach(jar -> hashes.add(jar.copy().hash())));
        store.keepOnly(hashes);
    }

    /** A jar that the assembly names may well be missing or unfit, if a confirmed one stands in for it. */
    private Optional<Setup> plain(Assembly assembly, boolean required) throws AssemblyException, StoreException {
        try {
            return Optional.of(Setup.of(assembly, Map.of(), Ledger.EMPTY, store));
        } catch (AssemblyException | StoreException e) {
            if (required) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static List<String> differences(Setup recalled, Setup plain) {
        List<String> lines = new ArrayList<>();
        for (Jar jar : recalled.jars().values()) {
            Jar named = plain.jars().get(jar.name());
            if (named != null && !named.hasContentOf(jar)) {
                lines.add("Note: " + jar.name() + " runs as it was confirmed, " + jar.label() + ", and not as it is in "
                        + named.origin().getFileName() + ", " + named.label() + ". Swap that in, or start with "
                        + FORGET + ".");
            }
        }
        if (hashOf(recalled.plan()) != hashOf(plain.plan())) {
            lines.add("Note: earlier updates have shaped the dictionary, so take it from orrery dict --running.");
        }
        return lines;
    }

    static long hashOf(Plan plan) {
        return new Dictionary(plan.instances(), plan.buffers()).hash();
    }
}

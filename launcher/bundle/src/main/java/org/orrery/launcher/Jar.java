package org.orrery.launcher;

import java.nio.file.Path;
import org.orrery.assembly.StandIn;
import org.orrery.launch.RunningBundle;
import org.orrery.launcher.store.StoredJar;

/** One version of a bundle: the copy that runs, and the file that the assembly names for the bundle. */
record Jar(StoredJar copy, Path origin) {

    String name() {
        return copy.symbolicName();
    }

    StandIn standIn() {
        return new StandIn(name(), origin, copy.file());
    }

    boolean hasContentOf(Jar other) {
        return copy.hash().equals(other.copy.hash());
    }

    /** Its version and the start of its hash. */
    String label() {
        return copy.version() + " (" + copy.hash().substring(0, RunningBundle.SHORT_HASH) + ")";
    }
}

package org.orrery.host;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;

/** The folder that holds this program: {@code lib} for its class path, {@code boot} and {@code home}. It is only read. */
record Installation(Path folder) {
    static Installation ofThisProgram() {
        return new Installation(jarOf(Installation.class).resolve("../..").normalize());
    }

    static Path jarOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(type + " was not loaded from a file", e);
        }
    }

    /** The bundles and features that an assembly can name. */
    Path home() {
        return folder.resolve("home");
    }

    /** The checkout from which the script has built this program, if the script started it. */
    Optional<Path> checkout() {
        return Optional.ofNullable(System.getProperty("orrery.checkout")).map(Path::of);
    }

    Path demo() {
        return home().resolve("demo.yaml");
    }
}

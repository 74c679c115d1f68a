package org.orrery.host;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.jar.Provider;
import org.orrery.container.Container;
import org.orrery.host.pack.Packer;
import org.orrery.scaffold.Project;
import org.orrery.scaffold.ScaffoldException;
import org.osgi.framework.launch.Framework;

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

    /** The Maven artifacts that a user's project needs. Only the archive has them. */
    Path repository() {
        return folder.resolve("repository");
    }

    /** Whether a path, which need not exist, lies in this folder. */
    boolean holds(Path path) {
        for (Path above = path.toAbsolutePath().normalize(); above != null; above = above.getParent()) {
            try {
                return above.toRealPath().startsWith(folder.toRealPath());
            } catch (IOException notMadeYet) {
                // What is above it decides.
            }
        }
        return false;
    }

    /** It is {@code .orrery}, unless that would lie in this folder. Then it is one that the user has for this installation. */
    Path defaultState(Map<String, String> environment) {
        if (!holds(Path.of(""))) {
            return Path.of(".orrery");
        }
        Path chosen = Path.of(environment.getOrDefault("XDG_STATE_HOME", ""));
        Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
        return (chosen.isAbsolute() ? chosen : home.resolve(".local/state"))
                .resolve("orrery")
                .resolve("%s-%08x"
                        .formatted(folder.getFileName(), folder.toString().hashCode()));
    }

    /** The assembly of a verb that is given none: a pack's own, else the user's, else the demo. */
    Path usualAssembly() {
        Path packed = folder.resolve(Packer.ASSEMBLY);
        return Files.exists(packed) ? packed : usersAssembly().orElse(home().resolve("demo.yaml"));
    }

    /** That of the current directory, or of the project around it, even if the project has lost it. */
    private static Optional<Path> usersAssembly() {
        Path file = Path.of(Project.ASSEMBLY);
        Path here = Path.of("").toAbsolutePath();
        try {
            return Optional.of(
                    Files.exists(file)
                            ? file
                            : here.relativize(Project.around(here).root()).resolve(file));
        } catch (ScaffoldException | IOException inNoProject) {
            return Optional.empty();
        }
    }

    /** What a framework has once it has been booted from here. */
    List<Provider> providers() throws Failure {
        try {
            List<Path> jars = new ArrayList<>(Container.bootBundles(folder));
            jars.add(jarOf(Framework.class));
            List<Provider> providers = new ArrayList<>(Provider.inThisJvm(jars));
            providers.add(new Provider("Orrery", Container.SHARED_PACKAGE, ""));
            return providers;
        } catch (IOException e) {
            throw new Failure("Cannot read " + folder + ": " + Failure.reason(e) + ". Build or unpack Orrery again.");
        }
    }
}

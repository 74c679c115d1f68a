package org.orrery.host.pack;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a Java runtime with jlink. That runs in a process of its own, since it needs more heap than a system is given. */
public final class Linker {
    /** From this release on, a JDK may come without jmods and link from its own runtime. */
    private static final int LINKS_WITHOUT_JMODS = 24;

    private final Path jdk;
    private final Path jlink;
    private final int release;
    private final Optional<Path> jmods;

    private Linker(Path jdk, Path jlink, int release, Optional<Path> jmods) {
        this.jdk = jdk;
        this.jlink = jlink;
        this.release = release;
        this.jmods = jmods;
    }

    /**
     * The linker of a JDK.
     *
     * @param release its major version
     * @param jmods those of the target's JDK, or that JDK's folder, if the target is another kind of machine
     * @throws PackException if it cannot make a runtime
     */
    public static Linker of(Path jdk, int release, Optional<Path> jmods) throws PackException {
        Path jlink = Stream.of("bin/jlink", "bin/jlink.exe")
                .map(jdk::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new PackException("Packing needs a JDK, and " + jdk
                        + " is only a JRE: it has no jlink. Point JAVA_HOME at a JDK, and run an Orrery that is not"
                        + " itself packed."));
        if (jmods.isPresent()) {
            return new Linker(jdk, jlink, release, Optional.of(jmodsIn(jmods.get())));
        } else if (release < LINKS_WITHOUT_JMODS && !hasJmods(jdk.resolve("jmods"))) {
            throw new PackException(noJmods(jdk));
        }
        return new Linker(jdk, jlink, release, Optional.empty());
    }

    /**
     * Links the modules, and those that they require, into a new folder. They are not compressed, which would cost the
     * running system nearly as much memory as it saves on disk.
     */
    void link(Collection<String> modules, Path runtime, Path log)
            throws PackException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                jlink.toString(),
                "-J-XX:TieredStopAtLevel=1",
                "--add-modules=" + String.join(",", modules),
                "--output=" + runtime,
                "--no-header-files",
                "--no-man-pages",
                // Plain --strip-debug needs the target's objcopy.
                "--strip-java-debug-attributes"));
        jmods.ifPresent(folder -> command.add("--module-path=" + folder));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (process.waitFor() != 0) {
                throw failure(new String(Files.readAllBytes(log), Charset.defaultCharset()).strip());
            }
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    private PackException failure(String said) {
        String cure = "";
        if (said.matches("(?s).*Module \\S+ not found.*")) {
            cure = "\nCheck the names after --add-modules. java --list-modules lists those that there are.";
        } else if (jmods.isPresent() && said.contains("version")) {
            cure = "\nThe jmods must be those of Java " + release + ", as this JDK is.";
        } else if (jmods.isEmpty() && !hasJmods(jdk.resolve("jmods"))) {
            cure = "\n" + noJmods(jdk);
        }
        List<String> lines = said.lines()
                .filter(line -> !line.startsWith("\tat "))
                .distinct()
                .toList();
        return new PackException("jlink could not make the runtime: " + String.join("\n", lines) + cure);
    }

    private static Path jmodsIn(Path given) throws PackException {
        return Stream.of(given, given.resolve("jmods"))
                .filter(Linker::hasJmods)
                .findFirst()
                .orElseThrow(() -> new PackException("There is no java.base.jmod in " + given
                        + ". Name the jmods folder of the target's JDK. Some builds offer it as a separate download."));
    }

    private static boolean hasJmods(Path folder) {
        return Files.isRegularFile(folder.resolve("java.base.jmod"));
    }

    private static String noJmods(Path jdk) {
        return "The JDK in " + jdk + " has no jmods, from which a runtime is made. Install them, as a package or a"
                + " separate download, and name their folder with --jmods if it is elsewhere.";
    }
}

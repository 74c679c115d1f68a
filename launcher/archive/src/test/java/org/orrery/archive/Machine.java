package org.orrery.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A user's machine, with Java, Maven and a folder that holds only the archive. Its local repository has nothing of Orrery's.
 * For all else it has links into that of the build which runs this test, so that little is downloaded, and nothing twice.
 */
abstract class Machine {
    static final String VERSION = System.getProperty("orrery.version");

    private final List<Path> links = new ArrayList<>();
    private final List<Typed> started = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>(System.getenv());
    private Path currentFolder;

    @TempDir
    Path scratch;

    Path folder;
    Path installation;
    Path localRepository;

    @BeforeEach
    void setUpMachine() throws IOException {
        scratch = scratch.toRealPath();
        folder = Files.createDirectory(scratch.resolve("my flatsat"));
        currentFolder = folder;
        installation = folder.resolve("orrery-" + VERSION);
        Path archive = Path.of("target", installation.getFileName() + ".tar.gz");
        Files.copy(archive, folder.resolve(archive.getFileName()));

        Path outer = Path.of(System.getProperty("build.repository")).toAbsolutePath();
        localRepository = scratch.resolve("local repository");
        linkAllBut("org", outer, localRepository);
        linkAllBut("orrery", outer.resolve("org"), localRepository.resolve("org"));

        Path settings = Path.of(System.getProperty("build.settings"));
        Path mvn = Files.createDirectory(scratch.resolve("tools")).resolve("mvn");
        Files.writeString(
                mvn,
                "#!/bin/sh\nexec \"$REAL_MAVEN\" -B -ntp \"-Dmaven.repo.local=$LOCAL_REPOSITORY\""
                        + (Files.isRegularFile(settings) ? " -s \"$SETTINGS\"" : "")
                        + (Boolean.getBoolean("build.offline") ? " -o" : "")
                        + " \"$@\"\n");
        Files.setPosixFilePermissions(mvn, PosixFilePermissions.fromString("rwx------"));

        environment
                .keySet()
                .removeIf(name -> name.matches("ORRERY_.*|MAVEN_(PROJECTBASEDIR|BASEDIR|CMD_LINE_ARGS|ARGS)"));
        environment.put("REAL_MAVEN", System.getProperty("build.maven") + "/bin/mvn");
        environment.put("LOCAL_REPOSITORY", localRepository.toString());
        environment.put("SETTINGS", settings.toAbsolutePath().toString());
        environment.merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("XDG_STATE_HOME", scratch.resolve("state").toString());
        environment.put("PATH", mvn.getParent() + ":" + System.getenv("PATH"));
    }

    @AfterEach
    void tearDownMachine() throws IOException {
        started.forEach(Typed::kill);
        for (Path link : links) {
            Files.delete(link);
        }
    }

    /** Unpacks the archive, and puts it on the path. */
    void install() throws IOException {
        type("tar xf orrery-*.tar.gz");
        environment.put("PATH", installation.resolve("bin") + ":" + environment.get("PATH"));
    }

    /** Runs a line of the shell, which must succeed, and gives its output. A cd or a new PATH lasts. */
    String type(String line) throws IOException {
        Path after = scratch.resolve("after");
        environment.put("AFTER", after.toString());
        String output = start("set -e\n" + line + "\nprintf '%s\\n' \"$PWD\" \"$PATH\" >\"$AFTER\"")
                .awaitExit(0);
        List<String> state = Files.readAllLines(after);
        currentFolder = Path.of(state.get(0));
        environment.put("PATH", state.get(1));
        return output;
    }

    /** Starts a line in a terminal of its own. */
    Typed start(String line) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", line).directory(currentFolder.toFile());
        shell.environment().clear();
        shell.environment().putAll(environment);
        Typed typed = new Typed(shell, Files.createTempFile(scratch, "output", ""));
        started.add(typed);
        return typed;
    }

    Path currentFolder() {
        return currentFolder;
    }

    private void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectory(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
                links.add(Files.createSymbolicLink(to.resolve(entry.getFileName()), entry));
            }
        }
    }
}

package org.orrery.host.pack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;

/** Makes a pack: an installation with one assembly, no bundle that this does not need, and a Java runtime. */
public final class Packer {
    /** The name of the assembly's file in a pack. */
    public static final String ASSEMBLY = "assembly.yaml";

    private static final List<String> PROGRAM = List.of("bin", "lib", "boot");

    /** What went into a pack. */
    public record Packed(SortedSet<String> modules, long bytes, String unit) {}

    private final Path installation;
    private final Linker linker;

    public Packer(Path installation, Linker linker) {
        this.installation = installation;
        this.linker = linker;
    }

    /**
     * Packs an assembly. Whatever it throws, the output is as it was.
     *
     * @param extraModules those that the jars do not show that they need
     */
    public Packed pack(Assembly assembly, Collection<String> extraModules, Path output)
            throws PackException, AssemblyException, IOException, InterruptedException {
        try (Destination destination = new Destination(output)) {
            Path pack = Files.createDirectory(destination.scratch("pack"));
            for (String part : PROGRAM) {
                copyFolder(installation.resolve(part), pack.resolve(part));
            }
            pack.resolve("bin/orrery").toFile().setExecutable(true, false);
            assembly.copyHome(pack.resolve("home"));
            copy(assembly.files().get(0), pack.resolve(ASSEMBLY));
            ServiceUnit unit = new ServiceUnit(assembly.name());
            Files.writeString(pack.resolve(unit.fileName()), unit.text());

            SortedSet<String> modules = modulesOf(pack);
            modules.addAll(extraModules);
            linker.link(modules, pack.resolve("runtime"), destination.scratch("jlink.log"));

            long bytes = 0;
            for (Path file : Checksums.filesOf(pack)) {
                bytes += Files.isSymbolicLink(file) ? 0 : Files.size(file);
            }
            destination.receive(pack);
            return new Packed(modules, bytes, unit.fileName());
        }
    }

    private static SortedSet<String> modulesOf(Path pack) throws IOException {
        Modules modules = new Modules();
        for (Path file : Checksums.filesOf(pack)) {
            if (file.toString().endsWith(".jar")) {
                modules.scan(file);
            }
        }
        return modules.needed();
    }

    private static void copyFolder(Path from, Path to) throws IOException {
        Files.createDirectory(to);
        for (Path file : Checksums.filesOf(from.toRealPath())) {
            copy(file, to.resolve(file.getFileName()));
        }
    }

    /** The copy gets the permissions of a new file, and not those of an original that is private or read-only. */
    private static void copy(Path from, Path to) throws IOException {
        Files.write(to, Files.readAllBytes(from));
    }
}

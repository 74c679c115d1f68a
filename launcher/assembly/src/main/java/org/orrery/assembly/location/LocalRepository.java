package org.orrery.assembly.location;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Maven's local repository. It is only ever read, and nothing is downloaded.
 *
 * @param chosenBy the setting that names the folder, for messages
 */
public record LocalRepository(Path folder, String chosenBy) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,12}");

    /** Where the jar is, or would be. */
    public Path jarOf(Coordinates name) {
        return fileOf(name, (name.classifier().isEmpty() ? "" : "-" + name.classifier()) + ".jar");
    }

    Path pomOf(Coordinates name) {
        return fileOf(name, ".pom");
    }

    /** Each version of an artifact whose jar is here, the highest first. */
    public List<Coordinates> versionsOf(Coordinates name) {
        return Folders.list(folderOf(name)).stream()
                .map(version -> name.withVersion(String.valueOf(version.getFileName())))
                .filter(candidate -> Files.isRegularFile(jarOf(candidate)))
                .sorted(Comparator.comparing(LocalRepository::sortKey).reversed())
                .toList();
    }

    /** Says where a jar was looked for, and how to put it there. */
    String whyMissing(Coordinates name) {
        String others =
                versionsOf(name).stream().limit(10).map(Coordinates::version).collect(joining(", "));
        return name + " is not in the local Maven repository (by " + chosenBy + "): there is no " + jarOf(name) + "."
                + (others.isEmpty() ? "" : " The versions there are " + others + ".")
                + " If it is yours, run mvn install in its project. Otherwise run " + commandToGet(name);
    }

    /** What downloads a jar into this repository, from whatever folder it is run in. */
    public String commandToGet(Coordinates name) {
        return "mvn dependency:get -Dartifact=" + name.group() + ":" + name.artifact() + ":" + name.version()
                + (name.classifier().isEmpty() ? "" : ":jar:" + name.classifier())
                + (chosenBy.startsWith("the system property") ? " \"-Dmaven.repo.local=" + folder + "\"" : "");
    }

    private Path fileOf(Coordinates name, String ending) {
        return folderOf(name).resolve(name.version()).resolve(name.artifact() + "-" + name.version() + ending);
    }

    private Path folderOf(Coordinates name) {
        return folder.resolve(name.group().replace('.', '/')).resolve(name.artifact());
    }

    private static String sortKey(Coordinates name) {
        return NUMBER.matcher(name.version())
                .replaceAll(number -> "0".repeat(12 - number.group().length()) + number.group());
    }
}

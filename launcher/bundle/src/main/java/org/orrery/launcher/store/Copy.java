package org.orrery.launcher.store;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/** What was found in one of a record's two files. */
sealed interface Copy {
    /** There is no such file. */
    record Absent() implements Copy {}

    /** The file cannot be trusted. The reason follows its name in a sentence. */
    record Damaged(String reason) implements Copy {}

    /** The file is whole, but in a format of a later release. */
    record Later(String format) implements Copy {}

    /** The file is whole and understood. */
    record Sound(String assembly, List<Jar> jars, SortedMap<String, Integer> ids) implements Copy {}

    /** A jar that a record names. Its name and version are there for people, and the hash alone identifies it. */
    record Jar(String hash, String symbolicName, String version, Path origin) {}
}

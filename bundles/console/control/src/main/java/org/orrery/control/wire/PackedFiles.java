package org.orrery.control.wire;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.TreeMap;

/** Text files as one reply: the path and the text of each in turn, with a NUL after every one. */
public final class PackedFiles {
    private static final String END = "\0";

    private PackedFiles() {}

    public static String pack(Map<String, String> textByPath) {
        return textByPath.entrySet().stream()
                .map(file -> file.getKey() + END + file.getValue() + END)
                .collect(joining());
    }

    public static Map<String, String> unpack(String reply) {
        String[] parts = reply.split(END, -1);
        Map<String, String> textByPath = new TreeMap<>();
        for (int i = 0; i + 1 < parts.length; i += 2) {
            textByPath.put(parts[i], parts[i + 1]);
        }
        return textByPath;
    }
}

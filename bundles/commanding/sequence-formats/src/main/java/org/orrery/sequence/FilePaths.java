package org.orrery.sequence;

import java.util.ArrayList;
import java.util.List;

/** Finds the file that a call names. */
final class FilePaths {

    private FilePaths() {}

    /** The path of a file that is named from the folder of another. It starts with {@code ..} if it leads above both. */
    static String beside(String caller, String named) {
        List<String> names = new ArrayList<>();
        for (String name : (caller.substring(0, caller.lastIndexOf('/') + 1) + named).split("[/\\\\]", -1)) {
            int last = names.size() - 1;
            if (name.equals("..") && last >= 0 && !names.get(last).equals("..")) {
                names.remove(last);
            } else if (!name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    /** Gives each name of a path the letter case that it has in the library, unless that has it twice. */
    static String asSpeltIn(Library library, String path) {
        List<String> spelt = new ArrayList<>();
        for (String name : path.split("/", -1)) {
            List<String> alike = library.namesIn(String.join("/", spelt)).stream()
                    .filter(name::equalsIgnoreCase)
                    .toList();
            spelt.add(alike.size() == 1 ? alike.get(0) : name);
        }
        return String.join("/", spelt);
    }
}

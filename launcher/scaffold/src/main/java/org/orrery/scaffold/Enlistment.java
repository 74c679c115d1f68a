package org.orrery.scaffold;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.orrery.model.Names;

/** What an assembly must say of a new module: its jar, and for a component an instance and a place in a rate group. */
record Enlistment(NewModule module) {
    private static final List<String> BUNDLES = List.of("bundles");
    private static final List<String> INSTANCES = List.of("instances");
    private static final List<String> RATE_GROUPS = List.of("rate-groups");
    private static final List<List<String>> NAMED = List.of(INSTANCES, RATE_GROUPS, List.of("services"));

    /** Gives nothing for an assembly that is not safe to edit. */
    Optional<AssemblyText> in(AssemblyText assembly) {
        Optional<AssemblyText> listed = assembly.names(BUNDLES).contains(module.jar())
                ? Optional.of(assembly)
                : assembly.withItem(BUNDLES, module.jar());
        if (!hasInstance()) {
            return listed;
        }
        Optional<AssemblyText> declared = listed.flatMap(text -> text.withPair(INSTANCES, module.name(), body()));
        List<String> groups = assembly.names(RATE_GROUPS);
        return declared.flatMap(text -> groups.isEmpty()
                ? text.withPair(RATE_GROUPS, module.name() + "-group", "{rate: 10 Hz, members: [" + tick() + "]}")
                : text.withItem(List.of("rate-groups", groups.get(0), "members"), tick()));
    }

    /** The same, for the user to do. */
    String inWords() {
        String jar = "list " + module.jar() + " under bundles";
        return hasInstance()
                ? jar + ", put " + module.name() + ": " + body() + " under instances, and make " + tick()
                        + " a member of a rate group"
                : jar;
    }

    /** Refuses a name that the assembly, or a feature of the home that it uses, has given to something else. */
    void checkName(AssemblyText assembly, String label, Path home) throws IOException, ScaffoldException {
        if (hasInstance()) {
            checkName(assembly, label, home, new HashSet<>());
        }
    }

    private void checkName(AssemblyText file, String label, Path home, Set<String> seen)
            throws IOException, ScaffoldException {
        for (List<String> section : NAMED) {
            if (file.names(section).stream().anyMatch(name -> Names.match(name, module.name()))) {
                throw new ScaffoldException(label + " has " + module.name() + " among its " + section.get(0)
                        + " already. Choose another name.");
            }
        }
        for (String typed : file.names(List.of("features"))) {
            String feature = Names.setting(typed);
            if (feature.matches("[a-z0-9-]+") && seen.add(feature)) {
                Optional<AssemblyText> text = AssemblyText.read(home.resolve("features/" + feature + "/feature.yaml"));
                if (text.isPresent()) {
                    checkName(text.get(), "The feature " + feature, home, seen);
                }
            }
        }
    }

    private boolean hasInstance() {
        return module.kind() != ModuleKind.CONNECTORS;
    }

    private String body() {
        return "{type: " + module.type() + "}";
    }

    private String tick() {
        return module.name() + ".tick";
    }
}

package org.orrery.scaffold;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.orrery.model.Names;

/**
 * The files of a module that is to be added.
 *
 * @param name of its folder, artifact and instance, as in {@code heater-switch}
 * @param uses the project's modules that it depends on
 */
record NewModule(Coordinates project, String name, ModuleKind kind, List<String> uses) {
    private static final int LONGEST_NAME = 64;

    static NewModule of(Coordinates project, String typed, ModuleKind kind, List<String> uses)
            throws ScaffoldException {
        String name = Names.setting(typed);
        if (!typed.matches("[A-Za-z][\\w-]*") || name.length() > LONGEST_NAME) {
            throw new ScaffoldException(
                    "'" + typed + "' cannot name a class and an instance. Start with a letter, and use" + " at most "
                            + LONGEST_NAME + " ASCII letters, digits and hyphens, as in heater-switch.");
        } else if (name.equals("target")) {
            throw new ScaffoldException("Maven deletes a folder named target when it cleans. Choose another name.");
        }
        NewModule module = new NewModule(project, name, kind, uses);
        String type = module.type();
        if (module.sources().values().stream().anyMatch(source -> source.mentions(type))) {
            throw new ScaffoldException("A class named " + type + " would hide the " + type
                    + " that its own code needs. Choose another name, such as my-" + name + ".");
        }
        return module;
    }

    String type() {
        return Names.ground(name).replace("_", "");
    }

    /** From the top of the project. */
    String jar() {
        return name + "/target/" + name + ".jar";
    }

    /** From the top of the project. */
    String mainSource() {
        return source("main", type());
    }

    void addTo(Changes changes, Path root) {
        Map<String, String> values = new HashMap<>(project.placeholders());
        values.put("module", name);
        values.put("package", javaPackage());
        values.put("Type", type());
        values.put("dependencies", dependencies());
        changes.put(
                root.resolve(name).resolve("pom.xml"),
                Template.named("module/pom.xml").fill(values));
        sources().forEach((file, template) -> changes.put(root.resolve(file), template.fill(values)));
    }

    /** The element with which one module of a project depends on another. */
    static String dependencyOn(String module) {
        return Template.named("module/dependency.xml").fill(Map.of("module", module));
    }

    private Map<String, Template> sources() {
        Template main = Template.named("module/" + kind + ".java");
        return switch (kind) {
            case CONNECTORS ->
                Map.of(mainSource(), main, source("main", "package-info"), Template.named("module/package-info.java"));
            case PASSIVE ->
                Map.of(mainSource(), main, source("test", type() + "Test"), Template.named("module/guarded-test.java"));
            case QUEUED, ACTIVE ->
                Map.of(mainSource(), main, source("test", type() + "Test"), Template.named("module/async-test.java"));
        };
    }

    private String dependencies() {
        String each = uses.stream().map(NewModule::dependencyOn).collect(Collectors.joining());
        return uses.isEmpty() ? "" : "\n" + ("<dependencies>\n" + each.indent(2) + "</dependencies>").indent(2);
    }

    private String javaPackage() {
        return Coordinates.packageOf(project.group() + "." + name);
    }

    private String source(String set, String className) {
        return name + "/src/" + set + "/java/" + javaPackage().replace('.', '/') + "/" + className + ".java";
    }
}

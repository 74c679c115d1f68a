package org.orrery.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.orrery.scaffold.ModuleKind;
import org.orrery.scaffold.Project;
import org.orrery.scaffold.ScaffoldException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = {
            "Add a component, or a bundle of connector types, to this project.",
            "Makes a module, and names it in the poms and in assembly.yaml."
        })
final class AddVerb extends ProjectVerb {
    @Parameters(paramLabel = "NAME", description = "Such as heater-switch, which gives the class HeaterSwitch.")
    String name = "";

    @Option(names = "--kind", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}. Default: passive.")
    ModuleKind kind = ModuleKind.PASSIVE;

    @Option(
            names = "--uses",
            paramLabel = "MODULE",
            description = "A module of connector types that it is to depend on. May be repeated.")
    List<String> uses = new ArrayList<>();

    @Override
    String write(Orrery program, Installation installation, Path here) throws IOException, ScaffoldException {
        Project.Added added = Project.around(here).add(name, kind, uses, installation.home());
        String done = "Added " + here.relativize(added.source());
        return added.leftToDo()
                .map(rest ->
                        done + "\n" + Project.ASSEMBLY + " could not be edited safely. In your assembly, " + rest + ".")
                .orElse(done + "\nIt is in " + Project.ASSEMBLY + ". Build it with mvn verify.");
    }
}

package org.orrery.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.scaffold.Libraries;
import org.orrery.scaffold.Project;
import org.orrery.scaffold.ScaffoldException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = {
            "Make a project with one component, its tests and an assembly.",
            "It carries Orrery's libraries, and so builds wherever there are a JDK and Maven."
        })
final class NewVerb extends ProjectVerb {
    @Parameters(paramLabel = "DIR", description = "A folder that is empty or does not exist yet.")
    Path folder = Path.of("");

    @Option(
            names = "--package",
            paramLabel = "NAME",
            description = "The Java package and Maven group, such as com.example.rig. Default: from the folder's name.")
    @Nullable
    String javaPackage;

    @Override
    String write(Orrery program, Installation installation, Path here) throws Failure, IOException, ScaffoldException {
        if (installation.holds(folder)) {
            throw new Failure(here.resolve(folder).normalize() + " is inside Orrery's own folder, which a newer Orrery"
                    + " would replace. Name a folder outside " + installation.folder() + ".");
        }
        Libraries libraries = Libraries.in(installation.repository());
        String schema = SchemaVerb.Writing.schema(program, null);
        Path root = Project.create(folder, Optional.ofNullable(javaPackage), libraries, schema)
                .root();
        String typed = folder.toString().startsWith("-") ? "./" + folder : folder.toString();
        return "Made a project in " + root + ". Build it and run it:\n"
                + (root.equals(here) ? "" : "  cd " + Orrery.quoted(typed) + "\n")
                + "  mvn verify\n"
                + "  " + Orrery.nameFromAnywhere() + " run " + Project.ASSEMBLY;
    }
}

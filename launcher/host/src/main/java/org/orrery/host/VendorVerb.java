package org.orrery.host;

import java.io.IOException;
import java.nio.file.Path;
import org.orrery.scaffold.Libraries;
import org.orrery.scaffold.Project;
import org.orrery.scaffold.ScaffoldException;
import picocli.CommandLine.Command;

@Command(
        name = "vendor",
        description = {
            "Give this project the libraries of this Orrery.",
            "Replaces " + Libraries.FOLDER + ", and the parent's version in pom.xml."
        })
final class VendorVerb extends ProjectVerb {
    @Override
    String write(Orrery program, Installation installation, Path here) throws IOException, ScaffoldException {
        Libraries libraries = Libraries.in(installation.repository());
        Project project = Project.around(here);
        project.vendor(libraries);
        return project.root().resolve(Libraries.FOLDER) + " now holds Orrery " + libraries.version()
                + ". Build afresh with mvn clean verify.";
    }
}

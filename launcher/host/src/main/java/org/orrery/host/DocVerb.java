package org.orrery.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.AssemblyException;
import org.orrery.control.wire.ExitCode;
import org.orrery.reference.page.Pages;
import org.orrery.reference.page.Subjects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "doc",
        description = {
            "Write the reference pages of components, in Markdown.",
            "A page lists settings, connectors, commands, events, telemetry and records."
        },
        footer = {
            "",
            "Examples:",
            "  orrery doc TcpLink",
            "  orrery doc assembly.yaml Counter",
            "  orrery doc assembly.yaml --output docs"
        })
final class DocVerb implements Verb {
    @Parameters(
            paramLabel = "NAME|JAR|ASSEMBLY",
            description = "A jar gives its components, and an assembly those that it uses. Names choose among"
                    + " those, or with no file among Orrery's own. Default: all of Orrery's own.")
    List<String> subjects = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "DIR",
            description = "Write a file for each page, and an index, in place of standard output.")
    @Nullable
    Path output;

    @Override
    public int run(Orrery program) throws Failure {
        return new Writing().run(program);
    }

    /** A class apart, so that modelling the verbs does not open the planner's jar. */
    private final class Writing {
        int run(Orrery program) throws Failure {
            try {
                Pages pages = new Pages(
                        Subjects.find(subjects, Installation.ofThisProgram().home()));
                if (output == null) {
                    program.printWhole(pages.text(), "the pages");
                } else {
                    OutputFolder.update(output, pages.files(), program);
                    program.err().println("Wrote " + output.resolve(Pages.INDEX) + " and the pages that it lists.");
                }
            } catch (AssemblyException e) {
                throw new Failure(Failure.reason(e));
            }
            return ExitCode.DONE;
        }
    }
}

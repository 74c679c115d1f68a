package org.orrery.host;

import org.orrery.assembly.Graph;
import org.orrery.assembly.Plan;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "graph",
        description = "Print the topology of an assembly, as Mermaid or DOT.",
        footer = {"", "Example:", "  orrery graph --format dot | dot -Tsvg > demo.svg"})
final class GraphVerb implements Verb {
    enum Notation {
        MERMAID,
        DOT
    }

    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Mixin
    RunningOption running = new RunningOption();

    @Option(names = "--format", paramLabel = "mermaid|dot", description = "The notation. Default: mermaid.")
    Notation notation = Notation.MERMAID;

    @Option(names = "--all", description = "Draw the standard wiring too: commands, events, telemetry and time.")
    boolean all;

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        if (running.replaces(assembly)) {
            return new Remote(program)
                    .put(Request.of(Request.GRAPH)
                            .with(Request.DOT, notation == Notation.DOT)
                            .with(Request.ALL, all));
        }
        Plan plan = assembly.plan();
        program.out().print(notation == Notation.DOT ? Graph.dot(plan, all) : Graph.mermaid(plan, all));
        return ExitCode.DONE;
    }
}

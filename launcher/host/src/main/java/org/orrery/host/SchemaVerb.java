package org.orrery.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Inventory;
import org.orrery.control.wire.ExitCode;
import org.orrery.reference.schema.AssemblySchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "schema",
        description = {
            "Write the JSON Schema of the assembly file, for an editor.",
            "With an assembly, which may have errors, it also knows the components and features that the file brings."
        },
        footer = {
            "",
            "Example:",
            "  orrery schema assembly.yaml > assembly.schema.json",
            "Then start assembly.yaml with this line:",
            "  # yaml-language-server: $schema=assembly.schema.json"
        })
final class SchemaVerb implements Verb {
    @Parameters(arity = "0..1", paramLabel = "ASSEMBLY", description = "The assembly's YAML file.")
    @Nullable
    Path assembly;

    @Override
    public int run(Orrery program) throws Failure {
        program.printWhole(Writing.schema(program, assembly), "the schema");
        return ExitCode.DONE;
    }

    /** A class apart, so that modelling the verbs does not open the planner's jar. */
    static final class Writing {
        private Writing() {}

        static String schema(Orrery program, @Nullable Path assembly) throws Failure {
            Path home = Installation.ofThisProgram().home();
            try {
                Inventory inventory = assembly == null ? Inventory.of(home) : Inventory.of(home, assembly);
                inventory.gaps().forEach(gap -> program.err().println("Warning: " + gap));
                return AssemblySchema.of(inventory);
            } catch (AssemblyException e) {
                throw new Failure(e.getMessage());
            }
        }
    }
}

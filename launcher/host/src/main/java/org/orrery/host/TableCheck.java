package org.orrery.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.orrery.assembly.Plan;
import org.orrery.model.Dictionary;
import org.orrery.parameter.ParameterTable;
import picocli.CommandLine.Option;

/** The option of {@code check} that reads parameter tables against a plan, as the store would. */
final class TableCheck {

    @Option(names = "--parameters", paramLabel = "FILE", description = "Also check a parameter table. May be repeated.")
    List<Path> files = new ArrayList<>();

    /** Prints a line for each table that is sound, and fails with the mistakes of all the others. */
    void run(Plan plan, Orrery program) throws Failure {
        List<String> mistakes = new ArrayList<>();
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file)) {
                ParameterTable table = ParameterTable.read(
                        in.readNBytes(ParameterTable.MAX_BYTES + 1), new Dictionary(plan.instances(), plan.buffers()));
                table.mistakes().forEach(mistake -> mistakes.add(mistake.in(file.toString())));
                int count = table.values().size();
                if (table.mistakes().isEmpty()) {
                    program.out()
                            .println("No errors in " + file + ": " + count + (count == 1 ? " value." : " values."));
                }
            } catch (IOException e) {
                mistakes.add(file + " cannot be read: " + Failure.reason(e));
            }
        }
        if (!mistakes.isEmpty()) {
            throw new Failure(String.join(System.lineSeparator(), mistakes));
        }
    }
}

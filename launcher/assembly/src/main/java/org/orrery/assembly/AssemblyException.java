package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** An assembly cannot be planned. The message has one line for each problem. */
public final class AssemblyException extends Exception {
    private static final long serialVersionUID = 1;

    private final Problem[] problems;

    public AssemblyException(List<Problem> problems) {
        this.problems = problems.stream()
                .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
                .toArray(Problem[]::new);
    }

    /** Every problem, by file and line. */
    public List<Problem> problems() {
        return List.of(problems);
    }

    @Override
    public String getMessage() {
        return Arrays.stream(problems).map(Problem::toString).collect(joining("\n"));
    }
}

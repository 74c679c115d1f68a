package org.orrery.replay.play;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.orrery.value.Printer;

/** A replay, for people. */
public final class TextReport {
    private static final int FIRST_NUMBER = 2;

    private TextReport() {}

    public static String of(Replay replay) {
        StringBuilder text = new StringBuilder("The recording began at " + time(replay.startTime())
                + ", and ends because " + replay.end().reason() + ".\n");
        replay.verdicts().forEach(verdict -> add(verdict, text.append('\n')));
        return text.append('\n').append(conclusion(replay)).append('\n').toString();
    }

    static String time(long time) {
        StringBuilder text = new StringBuilder();
        Printer.time(time, text);
        return text.toString();
    }

    private static String conclusion(Replay replay) {
        if (replay.isSame()) {
            return "The outputs are the same.";
        }
        String differing = replay.verdicts().stream()
                .filter(verdict -> verdict.first().isPresent())
                .map(Verdict::instance)
                .collect(joining(", "));
        return differing.isEmpty()
                ? "No output differs so far, but not all could be replayed."
                : "The outputs of " + differing + " differ.";
    }

    private static void add(Verdict verdict, StringBuilder text) {
        text.append(verdict.instance())
                .append(" (")
                .append(verdict.component())
                .append(
                        verdict.candidate().isEmpty()
                                ? ", as recorded"
                                : verdict.candidate().stream()
                                        .map(jar -> String.valueOf(jar.getFileName()))
                                        .collect(joining(", ", ", with ", "")))
                .append("): ")
                .append(verdict.calls())
                .append(verdict.calls() == 1 ? " call in " : " calls in ")
                .append(seconds(verdict.span()))
                .append('\n');
        verdict.obstacle().ifPresent(cause -> text.append("  The replay stops: " + cause + ".\n"));
        verdict.notes().forEach(note -> text.append("  " + note + ".\n"));
        verdict.first().ifPresent(first -> add(first, text));
        if (!verdict.outputs().isEmpty()) {
            addTable(verdict.outputs(), text);
        }
    }

    private static void add(Verdict.Difference first, StringBuilder text) {
        text.append("  The first difference is in call " + first.call() + ", at " + time(first.time()) + ", "
                + seconds(first.sinceStart()) + " in:\n");
        text.append("    input     " + first.input() + "\n");
        first.answers().forEach(answer -> text.append("              " + answer + "\n"));
        text.append("    output    " + first.output() + "\n");
        text.append("    recorded  " + first.recorded() + "\n");
        text.append("    replayed  " + first.replayed() + "\n");
    }

    private static void addTable(List<Verdict.Output> outputs, StringBuilder text) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Output", "Kind", "Recorded", "Replayed", "Differ", "Largest difference"));
        for (Verdict.Output output : outputs) {
            rows.add(List.of(
                    output.name(),
                    output.kind(),
                    Long.toString(output.recorded()),
                    Long.toString(output.replayed()),
                    Long.toString(output.differing()),
                    output.largestGap().isPresent() ? gap(output.largestGap().getAsDouble()) : ""));
        }
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row -> Arrays.setAll(
                widths, column -> Math.max(widths[column], row.get(column).length())));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append("  ").append(column < FIRST_NUMBER ? row.get(column) + padding : padding + row.get(column));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }

    private static String gap(double gap) {
        if (Double.isInfinite(gap)) {
            return Double.toString(gap);
        }
        BigDecimal rounded = new BigDecimal(gap, new MathContext(6)).stripTrailingZeros();
        return gap < 1e15 && gap >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    private static String seconds(Duration span) {
        return String.format(Locale.ROOT, "%.3f s", (double) span.toNanos() / 1e9);
    }
}

package org.orrery.reference.page;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.orrery.reference.Prose;

/** A page that is being written. */
final class Markdown {
    /** An underscore within a word is not markup, and names on the ground are full of them. */
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*<\\[&~$]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])|^[#>]");

    private final List<String> blocks = new ArrayList<>();

    Markdown block(String markdown) {
        if (!markdown.isEmpty()) {
            blocks.add(markdown);
        }
        return this;
    }

    /** A heading and its table, or nothing if there are no rows. A column that is empty throughout is left out. */
    Markdown table(String heading, List<String> columns, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return this;
        }
        int[] used = IntStream.range(0, columns.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        List<String> lines = new ArrayList<>(List.of(line(columns, used), "|" + "---|".repeat(used.length)));
        rows.forEach(row -> lines.add(line(row, used)));
        return block(heading).block(String.join("\n", lines));
    }

    String text() {
        return String.join("\n\n", blocks) + "\n";
    }

    /** Plain text, so written that none of it is taken for markup. */
    static String plain(String text) {
        return MARKUP.matcher(text).replaceAll("\\\\$0");
    }

    static String sentence(String text) {
        return plain(Prose.sentence(text));
    }

    static String code(String text) {
        String fence = "`";
        while (text.contains(fence)) {
            fence += "`";
        }
        String space = fence.length() > 1 ? " " : "";
        return text.isEmpty() ? "" : fence + space + text + space + fence;
    }

    private static String line(List<String> cells, int[] used) {
        return IntStream.of(used)
                .mapToObj(column -> cells.get(column).replace("|", "\\|").replaceAll("\\R", " "))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}

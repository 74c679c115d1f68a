package org.orrery.control.verbs;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;

/** Text in aligned columns, under a row of headings. */
final class Table {
    /** A wider cell pushes the rest of its own row aside, and not the whole column. */
    private static final int MAX_LEFT_ALIGNED = 60;

    private static final int MAX_RIGHT_ALIGNED = 20;

    private final List<String[]> rows = new ArrayList<>();
    private final int[] widths;
    private final BitSet rightAligned = new BitSet();

    Table(String... headings) {
        widths = new int[headings.length];
        add(headings);
    }

    Table alignRight(int... columns) {
        Arrays.stream(columns).forEach(rightAligned::set);
        return this;
    }

    void add(String... cells) {
        rows.add(cells);
        for (int column = 0; column < widths.length; column++) {
            if (widthOf(cells[column]) <= (rightAligned.get(column) ? MAX_RIGHT_ALIGNED : MAX_LEFT_ALIGNED)) {
                widths[column] = Math.max(widths[column], widthOf(cells[column]));
            }
        }
    }

    @Override
    public String toString() {
        return rows.stream().map(this::line).collect(joining());
    }

    private String line(String[] cells) {
        StringJoiner line = new StringJoiner("  ");
        for (int column = 0; column < widths.length; column++) {
            String padding = " ".repeat(Math.max(0, widths[column] - widthOf(cells[column])));
            line.add(rightAligned.get(column) ? padding + cells[column] : cells[column] + padding);
        }
        return line.toString().stripTrailing() + "\n";
    }

    private static int widthOf(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}

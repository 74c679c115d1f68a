package org.orrery.scaffold;

/** Finds places in a text, and puts lines into it with the line ending that it has already. */
final class Lines {
    private Lines() {}

    /** The index of the line ending at or after an index, or else of the end of the text. */
    static int endOfLine(String text, int index) {
        int end = index;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    static String ending(String text) {
        return text.contains("\r\n") ? "\r\n" : "\n";
    }

    /** What stands before an index on its line. */
    static String before(String text, int index) {
        return text.substring(text.lastIndexOf('\n', index - 1) + 1, index);
    }

    /** Inserts each line of a block, after a line ending and a margin. */
    static String insert(String text, int index, String margin, String block) {
        String ending = ending(text);
        StringBuilder added = new StringBuilder();
        block.lines()
                .forEach(line -> added.append(ending)
                        .append(line.isEmpty() ? "" : margin)
                        .append(line));
        return splice(text, index, index, added.toString());
    }

    static String splice(String text, int from, int to, String replacement) {
        return text.substring(0, from) + replacement + text.substring(to);
    }
}

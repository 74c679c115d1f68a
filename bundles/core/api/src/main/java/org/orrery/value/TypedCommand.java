package org.orrery.value;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;

/** A command with its arguments checked and packed, from the words that a person typed. This allocates. */
public record TypedCommand(Entry<CommandDefinition> command, Bytes arguments) {
    private static final Pattern WORD =
            Pattern.compile("\\G\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s\"']\\S*+))(?=\\s|$)");

    /**
     * Reads a line such as {@code thermostat.Set_Point 35}: a full name, and a word for each {@link Leaf} of the arguments.
     * A word that is empty or has spaces stands in single or double quotes.
     *
     * @throws IllegalArgumentException with a sentence for whoever typed it
     */
    public static TypedCommand parse(Section<CommandDefinition> commands, String line) {
        List<String> words = words(line);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the command is empty. Give its full name, and then its arguments.");
        }
        String name = words.get(0);
        return of(
                commands.byName(name)
                        .orElseThrow(() -> new IllegalArgumentException(
                                name + " is not a command." + Names.suggestion(name, commands.names()))),
                words.subList(1, words.size()));
    }

    /**
     * Packs one word for each {@link Leaf} of a command's arguments.
     *
     * @throws IllegalArgumentException with a sentence for whoever typed them
     */
    public static TypedCommand of(Entry<CommandDefinition> command, List<String> words) {
        Type.Struct type = command.definition().type();
        List<Leaf> leaves = Leaf.of(type);
        if (words.size() != leaves.size()) {
            throw new IllegalArgumentException(wrongCount(command.name(), leaves, words.size()));
        }
        // A record or an array packs as its parts do, one after the other.
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int i = 0; i < leaves.size(); i++) {
            Leaf leaf = leaves.get(i);
            try {
                packed.writeBytes(Values.encode(leaf.type(), Literals.parse(leaf.type(), words.get(i)))
                        .toArray());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        command.name() + ", argument " + leaf.name() + ": " + e.getMessage() + ".", e);
            }
        }
        return new TypedCommand(command, Bytes.of(packed.toByteArray()));
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(line);
        int end = 0;
        while (word.find()) {
            words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3));
            end = word.end();
        }
        if (!line.substring(end).isBlank()) {
            throw new IllegalArgumentException(
                    "the quotes of " + line.substring(end).strip() + " do not enclose a word. Close them at its end.");
        }
        return words;
    }

    private static String wrongCount(String command, List<Leaf> leaves, int given) {
        if (leaves.isEmpty()) {
            return command + " takes no arguments.";
        }
        StringBuilder message = new StringBuilder(
                command + " takes " + leaves.size() + (leaves.size() == 1 ? " argument" : " arguments"));
        message.append(", not ").append(given).append(':');
        for (Leaf leaf : leaves) {
            message.append("\n  ").append(leaf.name()).append(": ").append(Literals.describe(leaf.type()));
            message.append(leaf.description().isEmpty() ? "" : " (" + leaf.description() + ")");
        }
        return message.toString();
    }
}

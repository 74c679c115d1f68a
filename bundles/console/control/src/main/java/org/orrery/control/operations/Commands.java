package org.orrery.control.operations;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.orrery.component.ConnectorException;
import org.orrery.connector.CommandOutcome;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.value.Leaf;
import org.orrery.value.Literals;
import org.orrery.value.TypedCommand;

/** Turns typed words into a command, checks it against the dictionary, and sends it. */
public final class Commands {
    /** How long after its patience has run out a desk may take to say so. Only a stuck one needs it. */
    public static final Duration GRACE = Duration.ofSeconds(2);

    private static final Type ID = new Type.Int(16, false, 1, 0xFFFF);

    private final SystemAccess access;

    public Commands(SystemAccess access) {
        this.access = access;
    }

    public List<Entry<CommandDefinition>> all() {
        return section().all();
    }

    public Entry<CommandDefinition> named(String name) throws RefusedException {
        return section().byName(name).orElseThrow(() -> unknown(name));
    }

    /**
     * Sends a command.
     *
     * @param name its full name; or its id, and then the words are its packed arguments in hexadecimal, sent unchecked
     * @param words one for each {@link Leaf} of its arguments
     */
    public CompletionStage<CommandOutcome> send(String name, List<String> words, Duration patience, boolean urgent)
            throws RefusedException {
        if (name.matches("\\d+|0[xX]\\p{XDigit}+")) {
            int id = ((Number) parse("The command id", ID, name)).intValue();
            return submit(id, rawArguments(words), patience, urgent);
        }
        Entry<CommandDefinition> command = named(name);
        return submit(command.id(), arguments(command, words), patience, urgent);
    }

    /** A command as it is typed: {@code thermostat.Set_Point <celsius>}. */
    public static String synopsis(Entry<CommandDefinition> command) {
        return command.name()
                + command.definition().type().fields().stream()
                        .map(field -> " <" + field.name() + (isPlain(field.type()) ? ">" : "...>"))
                        .collect(joining());
    }

    /** What to tell an operator of an outcome other than success. */
    public static String explain(CommandOutcome outcome) {
        return switch (outcome) {
            case NO_RESPONSE ->
                "No response came in time, or the target's node is down. The command may have run, or may still run.";
            case DROPPED -> "A queue was full, or the target has stopped. See orrery status and orrery events.";
            case ID_ERROR -> "No running instance takes a command with that id.";
            default -> "See orrery events for the cause.";
        };
    }

    private CompletionStage<CommandOutcome> submit(int id, Bytes arguments, Duration patience, boolean urgent)
            throws RefusedException {
        try {
            return access.desk(urgent)
                    .orElseThrow(() -> RefusedException.lacking(urgent ? "urgent-commander" : "commander"))
                    .submit(id, arguments, patience);
        } catch (ConnectorException stoppedMeanwhile) {
            throw RefusedException.lacking("commander");
        }
    }

    private Bytes rawArguments(List<String> words) throws RefusedException {
        Type blob = new Type.Blob(access.view().dictionary().buffers().command());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String word : words) {
            packed.writeBytes(((Bytes) parse("After an id come bytes, two digits each", blob, word)).toArray());
        }
        return (Bytes) parse(
                "The arguments are too long",
                blob,
                Bytes.of(packed.toByteArray()).toString());
    }

    private static Bytes arguments(Entry<CommandDefinition> command, List<String> words) throws RefusedException {
        try {
            return TypedCommand.of(command, words).arguments();
        } catch (IllegalArgumentException e) {
            throw new RefusedException(String.valueOf(e.getMessage()));
        }
    }

    private static Object parse(String what, Type type, String word) throws RefusedException {
        try {
            return Literals.parse(type, word);
        } catch (IllegalArgumentException e) {
            throw new RefusedException(what + ": " + e.getMessage() + ".");
        }
    }

    private RefusedException unknown(String name) {
        Optional<String> near = Names.nearest(name, section().names());
        String instance = name.split("\\.", -1)[0];
        String siblings = Instances.entriesOf(instance, section()).stream()
                .map(command -> "\n  " + synopsis(command))
                .collect(joining());
        if (!siblings.isEmpty() && (near.isEmpty() || instance.equals(name))) {
            return new RefusedException(name + " is not a command. Those of " + instance + " are:" + siblings);
        }
        return new RefusedException(name + " is not a command."
                + near.map(it -> " Did you mean " + it + "?").orElse(" orrery cmd lists them all."));
    }

    private static boolean isPlain(Type type) {
        return !(type instanceof Type.Struct || type instanceof Type.Array);
    }

    private Section<CommandDefinition> section() {
        return access.view().dictionary().commands();
    }
}

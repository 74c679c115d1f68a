package org.orrery.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.model.Dictionary;
import org.orrery.model.IdBases;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;

/** Files in memory, which are read against the dictionary of a {@link Rover} named my-rover. */
final class Shelf implements Library {

    static final String MAIN = "main.seq";

    /** A sequence as F Prime's compiler takes it. */
    static final String SAMPLE = """
            ; Every kind of argument
            R00:00:00 my_rover.Choices true, Reverse
            R00:00:00.25 my_rover.Strings "a; b, c" 'c0ffee' ; a comment
            A2020-060T12:00:00.5 my_rover.Times '{"seconds": 1900000000, "microseconds": 250000}' 1.5
            R00:00:01 my_rover.Arrays '[1, 2, 65535]' '["Drive", "Park"]'
            R00:00:00 my_rover.Nested '{"Name": "home", "Legs": [{"Gear": "Drive", "Via": "A1", "Metres": -5}, \
            {"Gear": "Park", "Via": "", "Metres": 7}]}'
            R00:00:00 my_rover.Level 0x10
            """;

    private static final Dictionary DICTIONARY = Bench.of(Rover.class, Rover.Outputs.class)
            .peer("my-rover", Rover.class, IdBases.of(0x300))
            .start()
            .dictionary();

    private final Map<String, byte[]> files = new HashMap<>();

    static Sequence of(String text) {
        return of(text.getBytes(UTF_8));
    }

    static Sequence of(byte[] content) {
        Shelf shelf = new Shelf();
        shelf.files.put(MAIN, content);
        return shelf.sequence(MAIN);
    }

    static List<String> problems(Sequence sequence) {
        return sequence.problems().stream().map(Problem::toString).toList();
    }

    /** The tag, id and bytes of each command of a sequence that has no problem. */
    static List<String> sends(Sequence sequence) {
        assertThat(sequence.problems()).isEmpty();
        List<String> sends = new ArrayList<>();
        for (Step step : sequence.steps()) {
            if (step.action() instanceof Action.Send send) {
                Object when = step.start() instanceof Start.After after
                        ? Duration.ofNanos(after.nanos())
                        : SysTime.toInstant(((Start.At) step.start()).time());
                sends.add(
                        "%s %x %s".formatted(when, send.id(), send.arguments()).strip());
            }
        }
        return sends;
    }

    Shelf with(String path, String text) {
        files.put(path, text.getBytes(UTF_8));
        return this;
    }

    Sequence sequence(String path) {
        return Sequence.read(path, this, DICTIONARY);
    }

    @Override
    public byte[] read(String path, int maxBytes) throws IOException {
        if (!files.containsKey(path)) {
            throw new IOException("there is no " + path);
        }
        return files.get(path);
    }

    @Override
    public List<String> namesIn(String folder) {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        return files.keySet().stream()
                .filter(path -> path.startsWith(prefix))
                .map(path -> path.substring(prefix.length()).replaceFirst("/.*", ""))
                .distinct()
                .toList();
    }
}

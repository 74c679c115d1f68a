package org.orrery.parameterstore;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.orrery.component.CommandStatus;
import org.orrery.file.FileException;
import org.orrery.model.Buffers;
import org.orrery.runtime.platform.MemoryDisk;
import org.orrery.testkit.Bench;

/** The store on a bench, with an oven and a fan. */
final class Kitchen {
    final Bench<ParameterStore, ParameterStore.Outputs> bench;

    Kitchen() {
        this(new MemoryDisk(), Oven.class);
    }

    private Kitchen(MemoryDisk disk, Class<?> oven) {
        bench = Bench.of(ParameterStore.class, ParameterStore.Outputs.class)
                .buffers(new Buffers(255, 255, 32))
                .disk(disk)
                .peer("oven", oven)
                .peer("fan", Fan.class)
                .start();
    }

    /** Cuts the power, and starts on the same disk. */
    Kitchen restart() {
        return restartWith(Oven.class);
    }

    Kitchen restartWith(Class<?> oven) {
        bench.disk().cutPower();
        return new Kitchen(bench.disk(), oven);
    }

    void order(String command, Object... arguments) {
        assertThat(bench.command(command, arguments))
                .as(() -> said("Refused").toString())
                .isEqualTo(CommandStatus.SUCCESS);
    }

    CommandStatus load(String table) throws FileException {
        return load(table.getBytes(StandardCharsets.UTF_8));
    }

    CommandStatus load(byte[] table) throws FileException {
        bench.files().write("t.prm", table);
        return bench.command("Load", "t.prm");
    }

    /** Those that differ from their defaults, as {@code fan.Speed 2}. */
    List<String> changed() {
        int before = bench.events("Differs").size();
        order("Compare");
        return bench.events("Differs").stream()
                .skip(before)
                .map(event ->
                        event.value().get("Parameter") + " " + event.value().get("Value"))
                .toList();
    }

    /** The arguments of each such event, with spaces between them. */
    List<String> said(String event) {
        return bench.events(event).stream()
                .map(sample ->
                        sample.value().values().stream().map(String::valueOf).collect(joining(" ")))
                .toList();
    }

    long latest(String channel) {
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }

    String savedFile() throws FileException {
        return new String(bench.data().read(SavedValues.PATH, 1 << 20), StandardCharsets.UTF_8);
    }

    static byte[] sample(String name) throws IOException {
        try (InputStream in = requireNonNull(Kitchen.class.getResourceAsStream("/" + name))) {
            // A checkout may have given it other line ends.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("\r", "")
                    .getBytes(StandardCharsets.UTF_8);
        }
    }
}

package org.orrery.syntax;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "record",
        description = {
            "Record all that enters and leaves some instances, for replay.",
            "It returns at once. With no instance, it tells of the recording that runs, or of the last one."
        },
        footer = {"", "Example:", "  orrery record thermostat plant --output heat.tape", "  orrery record --stop"})
final class RecordPhrase implements Phrase {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(paramLabel = "INSTANCE", description = "Each pauses for a moment, as in a swap to the same code.")
    List<String> instances = new ArrayList<>();

    @Option(names = "--output", paramLabel = "FILE", description = "The file to write, which must not exist.")
    @Nullable
    Path output;

    @Option(names = "--limit", paramLabel = "SIZE", description = "End before the file is larger. Default: 64MB.")
    @Nullable
    String limit;

    @Option(names = "--stop", description = "End the recording, and close its file.")
    boolean stop;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Request request(Path folder) {
        Request request =
                Request.of(Request.RECORD, instances.toArray(String[]::new)).with(Request.JSON, json);
        boolean starts = !instances.isEmpty() || output != null || limit != null;
        if (!starts) {
            return request.with(Request.END, stop);
        } else if (stop) {
            throw misuse("--stop ends the whole recording, and takes no instance, --output or --limit.");
        } else if (instances.isEmpty()) {
            throw misuse("Name the instances to record.");
        } else if (output == null) {
            throw misuse("Name the file to write with --output.");
        }
        request = request.with(Request.OUTPUT, folder.resolve(output));
        return limit == null ? request : request.with(Request.LIMIT, bytesOf(limit));
    }

    private long bytesOf(String size) {
        Matcher parts = Pattern.compile("(?i)(\\d{1,12}(?:\\.\\d{1,9})?) ?(?:([kmg])(i)?)?b")
                .matcher(size.strip());
        if (!parts.matches()) {
            throw misuse("--limit: " + size + " is not a size with its unit, such as 500kB, 64MB or 1GiB.");
        }
        int power = parts.group(2) == null ? 0 : "kmg".indexOf(parts.group(2).toLowerCase(Locale.ROOT)) + 1;
        return (long) (Double.parseDouble(parts.group(1)) * Math.pow(parts.group(3) == null ? 1000 : 1024, power));
    }

    private ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }
}

package org.orrery.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cmd",
        description = {
            "Send a command and print its status, or list the commands.",
            "The exit code is 0 only for Success."
        },
        footer = {"", "Examples:", "  orrery cmd", "  orrery cmd thermostat.Set_Point -5", "  orrery cmd 0x7001 00ff"})
final class CmdPhrase implements Phrase {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "NAME",
            description = "INSTANCE.COMMAND, in any case and with or without underscores; or a numeric id.")
    @Nullable
    String name;

    @Parameters(
            index = "1..*",
            paramLabel = "ARG",
            description =
                    "One for each argument, with arrays and records flattened in order. After an id: bytes in hexadecimal. Put -- before a text that starts with a hyphen.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = TimeWithUnit.class,
            description = "How long to wait for the response: 30, 30s, 500ms. Default: 10s.")
    @Nullable
    String timeout;

    @Option(
            names = "--urgent",
            description = "Go past the router's queue and thread, as when a handler is keeping them.")
    boolean urgent;

    @Override
    public Request request(Path folder) {
        List<String> words = new ArrayList<>(arguments);
        if (name != null) {
            words.add(0, name);
        }
        Map<String, String> options = timeout == null ? Map.of() : Map.of(Request.TIMEOUT, timeout);
        return new Request(Request.CMD, options, words).with(Request.URGENT, urgent);
    }
}

package org.orrery.control.verbs;

import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.Sample;

/** Events and samples as every verb prints them with --json, each with its line end. */
public final class JsonLines {
    private JsonLines() {}

    public static String of(LoggedEvent event) {
        return new JsonObject()
                .with("name", event.name())
                .with("time", Text.time(event.time()))
                .with("severity", event.severityName())
                .with("text", event.text())
                .with("args", event.arguments())
                .toLine();
    }

    public static String of(String channel, Sample sample) {
        return new JsonObject()
                .with("name", channel)
                .with("time", Text.time(sample.time()))
                .with("value", sample.value())
                .toLine();
    }
}

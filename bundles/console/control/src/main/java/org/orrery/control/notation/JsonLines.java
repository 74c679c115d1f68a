package org.orrery.control.notation;

import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.Sample;

/** Events and samples as every verb prints them with --json, each with its line end. */
public final class JsonLines {
    private JsonLines() {}

    public static String of(LoggedEvent event) {
        return JsonForms.of(event).toLine();
    }

    public static String of(String channel, Sample sample) {
        return JsonForms.of(channel, sample).toLine();
    }
}

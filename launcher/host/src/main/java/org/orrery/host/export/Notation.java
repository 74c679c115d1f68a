package org.orrery.host.export;

import org.orrery.control.notation.Csv;
import org.orrery.control.notation.JsonLines;
import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.Sample;

/** How an export is written. Each method gives whole lines. */
public enum Notation {
    CSV,
    JSON;

    String heading() {
        return this == CSV ? Csv.HEADING : "";
    }

    String of(LoggedEvent event) {
        return this == CSV ? Csv.of(event) : JsonLines.of(event);
    }

    String of(String channel, String unit, Sample sample) {
        return this == CSV ? Csv.of(channel, unit, sample) : JsonLines.of(channel, sample);
    }
}

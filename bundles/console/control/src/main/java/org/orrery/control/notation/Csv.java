package org.orrery.control.notation;

import java.util.List;
import java.util.Map;
import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.Sample;
import org.orrery.launch.Reading;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;

/** Rows with one plain value each, so that the columns are the same whatever the dictionary. */
public final class Csv {
    public static final String HEADING = "time,name,field,value,unit,severity,text\n";

    private Csv() {}

    /** A row with its severity and text, and one for each plain value of its parameters. */
    public static String of(LoggedEvent event) {
        String start = start(event.time(), event.name());
        StringBuilder rows =
                new StringBuilder(start + ",,," + event.severityName() + "," + Cells.text(event.text()) + "\n");
        event.arguments().forEach((name, value) -> addRows(start, name.toString(), value, "", rows));
        return rows.toString();
    }

    public static String of(String channel, String unit, Sample sample) {
        StringBuilder rows = new StringBuilder();
        addRows(start(sample.time(), channel), "", sample.value(), Cells.text(unit), rows);
        return rows.toString();
    }

    public static String of(Reading reading) {
        StringBuilder rows = new StringBuilder();
        String start = start(SysTime.fromInstant(reading.time()), reading.channel());
        addRows(start, "", reading.value(), Cells.text(reading.unit()), rows);
        return rows.toString();
    }

    private static String start(long time, String name) {
        return Text.time(time) + "," + Cells.text(name) + ",";
    }

    private static void addRows(String start, String field, Object value, String unit, StringBuilder rows) {
        if (value instanceof Map<?, ?> fields && !fields.isEmpty()) {
            fields.forEach(
                    (name, part) -> addRows(start, (field.isEmpty() ? "" : field + ".") + name, part, unit, rows));
        } else if (value instanceof List<?> elements) {
            for (int i = 0; i < elements.size(); i++) {
                addRows(start, field + "[" + i + "]", elements.get(i), unit, rows);
            }
        } else {
            String cell = value instanceof Map ? "" : Cells.value(value instanceof byte[] raw ? Bytes.of(raw) : value);
            rows.append(start).append(String.join(",", Cells.text(field), cell, unit, "", "\n"));
        }
    }
}

package org.orrery.logger;

import org.orrery.component.Severity;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.value.Format;
import org.orrery.value.Printer;

/** Writes events as lines: time, severity, full name and text. Each line holds until the next. One thread uses it. */
final class Lines {
    private static final int SEVERITY_WIDTH = 12;

    private final EventIndex index;
    private final Printer printer = new Printer();
    private final StringBuilder line = new StringBuilder(1024);

    Lines(EventIndex index) {
        this.index = index;
    }

    StringBuilder of(long time, int id, Bytes parameters) {
        begin(time, index.severityOf(id), index.nameOf(id));
        Format format = index.formatOf(id);
        if (format == null) {
            line.append("Event 0x");
            hex(id >> 8);
            hex(id);
            return raw(" is not in the dictionary", parameters);
        }
        int textStart = line.length();
        try {
            printer.event(format, parameters, line);
            return line;
        } catch (PackingException malformed) {
            line.setLength(textStart);
            return raw("Its parameters do not match the dictionary", parameters);
        }
    }

    /** Starts a line, for the caller to add the text. */
    StringBuilder begin(long time, Severity severity, String name) {
        line.setLength(0);
        Printer.time(time, line);
        line.append(' ').append(severity.name());
        for (int width = severity.name().length(); width < SEVERITY_WIDTH; width++) {
            line.append(' ');
        }
        return line.append(name).append(' ');
    }

    private StringBuilder raw(String why, Bytes parameters) {
        line.append(why).append(parameters.length() > 0 ? ": " : "");
        for (int i = 0; i < parameters.length(); i++) {
            hex(parameters.u8(i));
        }
        return line;
    }

    private void hex(int octet) {
        line.append(Character.forDigit((octet >> 4) & 0xF, 16)).append(Character.forDigit(octet & 0xF, 16));
    }
}

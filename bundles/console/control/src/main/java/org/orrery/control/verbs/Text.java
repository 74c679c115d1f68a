package org.orrery.control.verbs;

import org.orrery.model.Type;
import org.orrery.value.Printer;
import org.orrery.value.Values;

/** Times and values, spelt as the event log spells them. */
final class Text {
    private Text() {}

    static String time(long time) {
        StringBuilder text = new StringBuilder();
        Printer.time(time, text);
        return text.toString();
    }

    static String value(Type type, Object value) {
        StringBuilder text = new StringBuilder();
        new Printer().value(type, Values.encode(type, value), text);
        return text.toString();
    }
}

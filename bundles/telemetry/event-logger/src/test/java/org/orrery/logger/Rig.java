package org.orrery.logger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.orrery.component.Refusal;
import org.orrery.connector.EventHistory;
import org.orrery.connector.EventSink;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

/** A logger on the bench, wired to log its own events as it is in an assembly. */
final class Rig {
    final Bench<EventLogger, EventLogger.Outputs> bench;

    Rig(Map<String, Object> settings) {
        var builder = Bench.of(EventLogger.class, EventLogger.Outputs.class)
                .peer("talker", Talker.class)
                .connect("events", "events");
        settings.forEach(builder::set);
        bench = builder.start();
    }

    Rig() {
        this(Map.of());
    }

    /** Says whether the logger took the event, to log it or to filter it. */
    boolean raise(int id, int parameter) {
        try {
            bench.input("events", EventSink.class).event(bench.clock().time(), id, Bytes.of((byte) parameter));
            return true;
        } catch (Refusal full) {
            return false;
        }
    }

    void log(int... ids) {
        for (int id : ids) {
            raise(id, 7);
        }
        bench.drain();
    }

    List<Integer> history() {
        return idsIn(bench.input("history", EventHistory.class));
    }

    /** The ids of the events in a history, oldest first. */
    static List<Integer> idsIn(EventHistory history) {
        List<Integer> ids = new ArrayList<>();
        long from = 0;
        int before;
        do {
            before = ids.size();
            from = history.read(from, 64, (time, id, bytes) -> ids.add(id));
        } while (ids.size() > before);
        return ids;
    }

    List<String> file() {
        return texts(bench.log("events.log").flushed());
    }

    List<String> console() {
        return texts(bench.console().flushed());
    }

    /** Lines without their times, severities and names. */
    static List<String> texts(List<String> lines) {
        return lines.stream().map(line -> line.split(" +", 4)[3]).toList();
    }
}

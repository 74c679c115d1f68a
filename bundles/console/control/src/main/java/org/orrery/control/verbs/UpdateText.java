package org.orrery.control.verbs;

import java.time.Duration;
import java.util.Locale;
import org.orrery.control.wire.Request;
import org.orrery.launch.UpdateReport;

/** What an update did, in words. */
public final class UpdateText {
    private static final long NANOS_PER_MICRO = 1_000;

    private UpdateText() {}

    /**
     * The report of an update that was made.
     *
     * @param prefix what the reader types before a verb
     */
    public static String made(UpdateReport report, String prefix) {
        String pause = report.paused().isEmpty()
                ? "Nothing was paused.\n"
                : "Paused " + String.join(", ", report.paused()) + " for " + span(report.pause()) + "; "
                        + report.waited() + (report.waited() == 1 ? " message" : " messages") + " waited.\n";
        return changes(report) + pause + (report.onTrial() ? "On trial. " + waysOut(prefix) + "\n" : "");
    }

    /** For a fault of Orrery's own, after which, unlike after a refusal, the system may not be as it was. */
    public static String failed(Throwable fault) {
        return "The update failed: " + fault + ". orrery status shows what runs now.";
    }

    static String previewed(UpdateReport report) {
        String paused = report.paused().isEmpty() ? "nothing" : String.join(", ", report.paused());
        return changes(report) + "This was a dry run. It would pause " + paused + ".\n";
    }

    static String waysOut(String prefix) {
        return "Keep it with " + prefix + Request.CONFIRM + ", or go back with " + prefix + Request.ROLLBACK + ".";
    }

    private static String changes(UpdateReport report) {
        return (report.changes().isEmpty() ? "Nothing differs." : String.join("\n", report.changes())) + "\n";
    }

    private static String span(Duration pause) {
        long micros = (pause.toNanos() + NANOS_PER_MICRO / 2) / NANOS_PER_MICRO;
        return micros < 1_000 ? micros + " µs" : String.format(Locale.ROOT, "%.1f ms", micros / 1e3);
    }
}

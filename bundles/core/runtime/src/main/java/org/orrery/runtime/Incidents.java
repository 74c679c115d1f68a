package org.orrery.runtime;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orrery.component.TextLog;
import org.orrery.connector.Incident;
import org.orrery.connector.IncidentSink;
import org.orrery.model.Names;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.platform.Platform;
import org.orrery.value.Printer;

/** Gets the framework's own reports to the component that raises them as events, or failing that to the console. */
public final class Incidents {
    /** The log that holds the stack traces of the first faults of each instance. */
    public static final String TRACE_FILE = "faults.log";

    private static final long TRACE_FILE_BYTES = 1 << 20;

    private static final Pattern NOT_THE_AUTHORS = Pattern.compile(
            "^(java|jdk|sun|org\\.orrery\\.(packed|value|model|glue|runtime|replay\\.(tape|record|play)))\\.|_(Glue|Connector|Codec)\\b");

    private final Platform platform;
    private volatile @Nullable IncidentSink sink;
    private volatile Runnable firstFaultListener = () -> {};

    Incidents(Platform platform) {
        this.platform = platform;
    }

    public void bind(IncidentSink reporter) {
        sink = reporter;
    }

    public void unbind() {
        sink = null;
    }

    /** The listener runs on the thread of a handler that gives an instance its {@link Instance#firstFault}. */
    public void onFirstFault(Runnable listener) {
        firstFaultListener = listener;
    }

    void tellOfFirstFault() {
        firstFaultListener.run();
    }

    /** Never throws. A report that arises from another goes to the console, so reports cannot feed on themselves. */
    public void report(Incident incident, String instance, String connector, String detail, long number) {
        Strand strand = Strand.current();
        IncidentSink reporter = sink;
        if (reporter != null && !strand.isReporting()) {
            strand.setReporting(true);
            try {
                reporter.report(incident, instance, connector, detail, number);
                return;
            } catch (RuntimeException | LinkageError | AssertionError notTaken) {
                // It is printed instead.
            } finally {
                strand.setReporting(false);
            }
        }
        if (incident != Incident.HANDLER_FAILED || isMilestone(number)) {
            write(
                    platform.console(),
                    Names.ground(incident.name())
                            + (connector.isEmpty() ? " " + instance : " at " + instance + "." + connector)
                                    .stripTrailing()
                            + ": " + (incident == Incident.MESSAGES_DROPPED ? number + " so far" : detail));
        }
    }

    /** Reports a fault as text: a kept throwable would keep its component's classes from being unloaded. */
    void handlerFailed(String instance, String connector, Throwable fault, long count) {
        report(Incident.HANDLER_FAILED, instance, connector, describe(fault), count);
        if (count < 10 || isMilestone(count)) {
            StringBuilder heading = new StringBuilder();
            Printer.time(platform.hostTime(), heading);
            StringWriter text = new StringWriter();
            text.append(heading).append(" " + instance + "." + connector + ", fault " + count + ": ");
            fault.printStackTrace(new PrintWriter(text));
            write(platform.log(TRACE_FILE, TRACE_FILE_BYTES), text.toString());
        }
    }

    /** The innermost frame that is neither the JDK's, nor the framework's, nor generated. */
    public static Optional<StackTraceElement> authorsFrame(StackTraceElement[] trace) {
        return Arrays.stream(trace)
                .filter(frame -> frame.getFileName() != null
                        && !NOT_THE_AUTHORS.matcher(frame.getClassName()).find())
                .findFirst();
    }

    /** The outermost frame in a component's own class, which is that of the handler that a thread is in. */
    static Optional<StackTraceElement> handlerFrame(StackTraceElement[] trace, String className) {
        return Arrays.stream(trace)
                .filter(frame -> frame.getClassName().equals(className))
                .reduce((inner, outer) -> outer);
    }

    /** A constructor refuses its settings with an IllegalArgumentException, whose message is meant for the user. */
    public static String describeRefusal(Throwable fault) {
        if (fault instanceof IllegalArgumentException && fault.getMessage() != null) {
            return fault.getMessage();
        }
        return describe(fault) + (fault.getCause() == null ? "" : ", caused by " + describe(fault.getCause()));
    }

    /** The class, the message and the author's line. */
    public static String describe(Throwable fault) {
        return fault.getClass().getSimpleName()
                + (fault.getMessage() == null ? "" : ": " + fault.getMessage())
                + authorsFrame(fault.getStackTrace())
                        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse("")
                + (lacksJdkClass(fault) ? "; this Java lacks it (for a pack, use --add-modules)" : "");
    }

    /** Bundles do not import {@code java.*}, so a module that a pack has left out shows only when its class is used. */
    private static boolean lacksJdkClass(Throwable fault) {
        return fault instanceof NoClassDefFoundError
                && String.valueOf(fault.getMessage()).startsWith("java/");
    }

    /** Whether a count is 1, 10, 100 and so on. Reporting only these, a storm is seen and makes no storm of its own. */
    static boolean isMilestone(long count) {
        long rest = count;
        while (rest >= 10 && rest % 10 == 0) {
            rest /= 10;
        }
        return rest == 1;
    }

    private static void write(TextLog log, String text) {
        try {
            log.append(text);
            log.flush();
        } catch (UncheckedIOException unwritable) {
            // The fault has been counted, and there is nowhere left to say more.
        }
    }
}

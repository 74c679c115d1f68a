package org.orrery.control.verbs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.Commands;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;

/** Every verb that a running system answers. Several threads may use it at once. */
public final class Verbs {
    private final Map<String, Verb> byName;

    public Verbs(SystemAccess access) {
        UpdateVerbs updates = new UpdateVerbs(access);
        PlanVerbs plan = new PlanVerbs(access);
        ClockVerbs clock = new ClockVerbs(access);
        byName = Map.ofEntries(
                Map.entry(Request.PING, (request, terminal) -> ExitCode.DONE),
                Map.entry(Request.CMD, new CmdVerb(new Commands(access))),
                Map.entry(Request.TLM, new TlmVerb(new Channels(access))),
                Map.entry(Request.EVENTS, new EventsVerb(access)),
                Map.entry(Request.STATUS, new StatusVerb(access)),
                Map.entry(Request.SWAP, updates::swap),
                Map.entry(Request.APPLY, updates::apply),
                Map.entry(Request.CONFIRM, updates::confirm),
                Map.entry(Request.ROLLBACK, updates::rollBack),
                Map.entry(Request.PACE, clock::pace),
                Map.entry(Request.PAUSE, clock::pause),
                Map.entry(Request.RESUME, clock::resume),
                Map.entry(Request.STEP, clock::step),
                Map.entry(Request.RECORD, new RecordVerb(access)),
                Map.entry(Request.DICT, plan::dict),
                Map.entry(Request.GRAPH, plan::graph),
                Map.entry(Request.STOP, (request, terminal) -> stop(access)));
    }

    /** Carries a request out, and gives its {@link ExitCode}. */
    public int run(Request request, Terminal terminal) throws IOException, InterruptedException {
        Verb verb = byName.get(request.verb());
        if (verb == null) {
            terminal.warn("The running system does not know the verb " + request.verb()
                    + ". It may be older than this program: start it again.");
            return ExitCode.USAGE;
        }
        try {
            return verb.run(request, terminal);
        } catch (RefusedException e) {
            terminal.warn(requireNonNull(e.getMessage()));
        } catch (RuntimeException e) {
            terminal.warn("The system failed to carry out " + request.verb() + ": " + e);
        }
        return ExitCode.FAILED;
    }

    private static int stop(SystemAccess access) {
        access.system().requestStop();
        return ExitCode.DONE;
    }
}

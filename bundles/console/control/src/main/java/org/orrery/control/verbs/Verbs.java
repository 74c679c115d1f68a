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

/** Every verb that a running system answers. Several threads may use it at once. */
public final class Verbs {
    private final Map<String, Verb> byName;

    public Verbs(SystemAccess access) {
        byName = Map.of(
                Request.PING, (request, terminal) -> ExitCode.DONE,
                Request.CMD, new CmdVerb(new Commands(access)),
                Request.TLM, new TlmVerb(new Channels(access)),
                Request.EVENTS, new EventsVerb(access),
                Request.STATUS, new StatusVerb(access),
                Request.STOP, (request, terminal) -> stop(access));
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

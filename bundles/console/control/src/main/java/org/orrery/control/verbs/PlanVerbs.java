package org.orrery.control.verbs;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.Graph;
import org.orrery.assembly.Plan;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.PackedFiles;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.DictionaryFormat;
import org.orrery.dictionary.Formats;
import org.orrery.dictionary.yamcs.YamcsFolder;

/** The verbs that describe the system as it runs now, with every update so far: dict and graph. */
final class PlanVerbs {
    private final SystemAccess access;

    PlanVerbs(SystemAccess access) {
        this.access = access;
    }

    int dict(Request request, Terminal terminal) throws RefusedException, IOException {
        String format = request.arguments().get(0);
        try {
            terminal.print(
                    format.equals(Request.YAMCS)
                            ? PackedFiles.pack(yamcsFolder(request))
                            : named(format).write(plan()));
        } catch (DictionaryException e) {
            throw new RefusedException(String.valueOf(e.getMessage()));
        }
        return ExitCode.DONE;
    }

    int graph(Request request, Terminal terminal) throws RefusedException, IOException {
        boolean all = request.isSet(Request.ALL);
        terminal.print(request.isSet(Request.DOT) ? Graph.dot(plan(), all) : Graph.mermaid(plan(), all));
        return ExitCode.DONE;
    }

    private Map<String, String> yamcsFolder(Request request) throws RefusedException, DictionaryException {
        String link = request.options().get(Request.LINK);
        return link == null ? YamcsFolder.files(plan()) : YamcsFolder.files(plan(), link);
    }

    private static DictionaryFormat named(String format) throws RefusedException {
        return Optional.ofNullable(Formats.byName().get(format))
                .orElseThrow(() -> new RefusedException("The running system does not know the format " + format
                        + ". It may be older than this program: start it again."));
    }

    private Plan plan() throws RefusedException {
        return access.plan().orElseThrow(RefusedException::notRunning).plan();
    }
}

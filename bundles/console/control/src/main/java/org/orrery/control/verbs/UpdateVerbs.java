package org.orrery.control.verbs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;

/** The verbs that change a running system: swap, apply, confirm and rollback. */
final class UpdateVerbs {

    @FunctionalInterface
    private interface Call<T> {
        T on(Updates updates) throws UpdateException;
    }

    private final SystemAccess access;

    UpdateVerbs(SystemAccess access) {
        this.access = access;
    }

    int swap(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        Path jar = Path.of(request.arguments().get(0));
        String assembly = request.options().get(Request.ASSEMBLY);
        return update(
                assembly == null
                        ? Update.swap(jar)
                        : Update.apply(Path.of(assembly)).withJar(jar),
                request,
                terminal);
    }

    int apply(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        List<String> words = request.arguments();
        Update update = Update.apply(Path.of(words.get(0))).withOverrides(words.subList(1, words.size()));
        return update(request.isSet(Request.RESET) ? update.withoutEarlierOverrides() : update, request, terminal);
    }

    int rollBack(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        return print(await(Updates::rollBack, terminal), request, terminal);
    }

    int confirm(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        List<RunningBundle> confirmed = await(Updates::confirm, terminal);
        if (request.isSet(Request.JSON)) {
            List<JsonObject> bundles = confirmed.stream()
                    .map(bundle -> JsonForms.of(bundle).with("instances", bundle.instances()))
                    .toList();
            terminal.print(new JsonObject().with("confirmed", bundles).toLine());
        } else {
            for (RunningBundle bundle : confirmed) {
                terminal.print("Confirmed %s %s (%s) for %s.\n"
                        .formatted(
                                bundle.symbolicName(),
                                bundle.version(),
                                bundle.shortHash(),
                                String.join(", ", bundle.instances())));
            }
        }
        return ExitCode.DONE;
    }

    private int update(Update update, Request request, Terminal terminal)
            throws RefusedException, IOException, InterruptedException {
        boolean dryRun = request.isSet(Request.DRY_RUN);
        return print(
                await(updates -> dryRun ? updates.preview(update) : updates.make(update), terminal), request, terminal);
    }

    private static int print(UpdateReport report, Request request, Terminal terminal) throws IOException {
        boolean dryRun = request.isSet(Request.DRY_RUN);
        if (request.isSet(Request.JSON)) {
            terminal.print(JsonForms.of(report, dryRun).toLine());
        } else {
            terminal.print(dryRun ? UpdateText.previewed(report) : UpdateText.made(report, request.prefix()));
        }
        return ExitCode.DONE;
    }

    private <T> T await(Call<T> call, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        Updates updates = access.updates().orElseThrow(RefusedException::notRunning);
        Patiently.Change<T> change = () -> {
            try {
                return call.on(updates);
            } catch (UpdateException refusal) {
                throw new RefusedException(String.valueOf(refusal.getMessage()));
            }
        };
        try {
            return Patiently.call(change, terminal, " Its next start uses the confirmed bundles.");
        } catch (ExecutionException e) {
            throw new RefusedException(UpdateText.failed(Objects.requireNonNullElse(e.getCause(), e)));
        }
    }
}

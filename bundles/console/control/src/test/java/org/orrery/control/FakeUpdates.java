package org.orrery.control;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;

/** Notes what it is asked, and answers as the test says. */
final class FakeUpdates implements Updates {
    static final String HASH = "0123456789abcdef".repeat(4);

    final List<String> calls = new CopyOnWriteArrayList<>();
    /** Every call waits for this to complete. */
    volatile CompletableFuture<UpdateReport> report = new CompletableFuture<>();

    volatile boolean onTrial;
    volatile boolean interrupted;

    @Override
    public UpdateReport preview(Update update) throws UpdateException {
        return answer("preview " + describe(update));
    }

    @Override
    public UpdateReport make(Update update) throws UpdateException {
        return answer("make " + describe(update));
    }

    @Override
    public List<RunningBundle> confirm() throws UpdateException {
        answer("confirm");
        return bundles().stream().filter(RunningBundle::onTrial).toList();
    }

    @Override
    public UpdateReport rollBack() throws UpdateException {
        return answer("roll back");
    }

    @Override
    public boolean runs(Path jar) {
        throw new AssertionError("only the watch asks");
    }

    @Override
    public List<RunningBundle> bundles() {
        return List.of(new RunningBundle("kitchen.oven", "1.2.0", HASH, Path.of("oven.jar"), List.of("oven"), onTrial));
    }

    private UpdateReport answer(String call) throws UpdateException {
        calls.add(call);
        try {
            return report.get();
        } catch (InterruptedException e) {
            interrupted = true;
            throw new IllegalStateException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UpdateException refusal) {
                throw refusal;
            }
            throw (RuntimeException) e.getCause();
        } finally {
            calls.add("ended");
        }
    }

    private static String describe(Update update) {
        return "%s %s %s %s"
                .formatted(
                        update.jar().map(Path::toString).orElse("-"),
                        update.assembly().map(Path::toString).orElse("-"),
                        update.overrides(),
                        update.keepsEarlierOverrides() ? "keeping" : "resetting");
    }
}

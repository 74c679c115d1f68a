package org.orrery.http.api;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.http.server.Call;
import org.orrery.http.server.Query;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;

/** Swaps a jar in, and ends its trial. */
final class SwapRoutes {

    static final int MAX_JAR_BYTES = 64 << 20;

    private final SystemAccess access;
    private final Path upload;
    private final Semaphore uploading = new Semaphore(1);

    SwapRoutes(SystemAccess access, Path scratch) {
        this.access = access;
        upload = scratch.toAbsolutePath().resolve("upload.jar");
    }

    void swap(Call call) throws Rejection, RefusedException, IOException {
        Query query = call.query("dryRun", "name");
        boolean dryRun = query.flag("dryRun");
        if (!call.isLocal()) {
            throw new Rejection(
                    Status.FORBIDDEN,
                    "A jar that does not come to localhost must be signed. Upload it as a file and send updater.Swap, or"
                            + " open the console as localhost, through a tunnel if need be.");
        } else if (!uploading.tryAcquire()) {
            throw new Rejection(Status.NOT_NOW, "Another jar is being judged. Try again when that is done.");
        }
        UpdateReport report;
        try {
            receive(call);
            report = dryRun ? updates().preview(Update.swap(upload)) : updates().make(Update.swap(upload));
        } catch (UpdateException e) {
            throw new RefusedException(String.valueOf(e.getMessage())
                    .replace(upload.toString(), query.text("name").orElse("the jar")));
        } finally {
            try {
                Files.deleteIfExists(upload);
            } finally {
                uploading.release();
            }
        }
        call.answer(JsonForms.of(report, dryRun));
    }

    void confirm(Call call) throws Rejection, RefusedException, IOException {
        call.query();
        try {
            call.answer(new JsonObject()
                    .with(
                            "confirmed",
                            updates().confirm().stream()
                                    .map(SystemRoutes::bundle)
                                    .toList()));
        } catch (UpdateException e) {
            throw new RefusedException(String.valueOf(e.getMessage()));
        }
    }

    void rollBack(Call call) throws Rejection, RefusedException, IOException {
        call.query();
        try {
            call.answer(JsonForms.of(updates().rollBack(), false));
        } catch (UpdateException e) {
            throw new RefusedException(String.valueOf(e.getMessage()));
        }
    }

    private void receive(Call call) throws Rejection, IOException {
        try (OutputStream out = onDisk(() -> Files.newOutputStream(upload))) {
            call.read(
                    MAX_JAR_BYTES,
                    (position, piece) -> onDisk(() -> {
                        out.write(piece);
                        return out;
                    }));
        }
    }

    private interface DiskWork {
        OutputStream run() throws IOException;
    }

    /** A fault of the disk is told to the client, where one of the socket cannot be. */
    private OutputStream onDisk(DiskWork work) throws FileException {
        try {
            return work.run();
        } catch (IOException e) {
            throw new FileException(FileFault.FAILED, upload + " cannot be written: " + e.getMessage());
        }
    }

    private Updates updates() throws RefusedException {
        return access.updates().orElseThrow(RefusedException::notRunning);
    }
}

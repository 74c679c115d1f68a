package org.orrery.http.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.orrery.control.notation.JsonObject;
import org.orrery.file.Draft;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.http.server.Call;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.packed.Bytes;

/** The state directory's {@code files/}, through the same check of paths as every transfer passes. */
final class FileRoutes {

    private static final int PIECE_BYTES = 64 * 1024;

    private final Folder folder;

    FileRoutes(Folder folder) {
        this.folder = folder;
    }

    void list(Call call) throws IOException {
        List<FileEntry> files = new ArrayList<>();
        addFilesIn("", files);
        files.sort(Comparator.comparing(FileEntry::path));
        call.answer(new JsonObject()
                .with("freeBytes", folder.freeBytes())
                .with(
                        "files",
                        files.stream()
                                .map(file -> json(file.path(), file.size()))
                                .toList()));
    }

    /** No browser may show it in the console's origin, whatever it holds. */
    void download(Call call) throws IOException {
        try (Source source = folder.open(call.rest())) {
            long size = source.size();
            call.header("Content-Disposition", "attachment");
            call.begin("application/octet-stream", OptionalLong.of(size));
            byte[] piece = new byte[PIECE_BYTES];
            for (long position = 0; position < size; position += piece.length) {
                call.write(piece, source.read(position, piece, 0, (int) Math.min(piece.length, size - position)));
            }
        }
    }

    void upload(Call call) throws Rejection, IOException {
        call.query();
        try (Draft draft = folder.draft(call.rest())) {
            long size = call.read(Folder.MAX_FILE_BYTES, (position, piece) -> draft.write(position, Bytes.of(piece)));
            draft.commit();
            call.answer(json(call.rest(), size));
        }
    }

    void remove(Call call) throws Rejection, IOException {
        call.query();
        folder.remove(call.rest());
        call.answer(Status.NO_CONTENT, Call.JSON, new byte[0]);
    }

    private void addFilesIn(String path, List<FileEntry> files) throws FileException {
        try {
            for (FileEntry entry : folder.list(path)) {
                if (entry.isFolder()) {
                    addFilesIn(entry.path(), files);
                } else {
                    files.add(entry);
                }
            }
        } catch (FileException e) {
            // A folder goes with its last file, perhaps since its parent was listed.
            if (e.fault() != FileFault.NOT_FOUND) {
                throw e;
            }
        }
    }

    private static JsonObject json(String path, long size) {
        return new JsonObject().with("path", path).with("size", size);
    }
}

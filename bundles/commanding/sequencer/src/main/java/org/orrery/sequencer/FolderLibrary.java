package org.orrery.sequencer;

import java.util.List;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.sequence.Library;

/** The sequences in a folder of the state directory. */
record FolderLibrary(Folder folder) implements Library {

    @Override
    public byte[] read(String path, int maxBytes) throws FileException {
        return folder.read(path, maxBytes);
    }

    @Override
    public List<String> namesIn(String path) {
        try {
            return folder.list(path).stream()
                    .map(entry -> entry.path().substring(entry.path().lastIndexOf('/') + 1))
                    .toList();
        } catch (FileException unlisted) {
            return List.of();
        }
    }
}

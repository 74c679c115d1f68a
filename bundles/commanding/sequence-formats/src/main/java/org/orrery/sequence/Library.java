package org.orrery.sequence;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Where the files of a sequence come from. A path has {@code /} between its names. */
public interface Library {

    /** The whole of a file. The message of a failure is for an operator, and names the file. */
    byte[] read(String path, int maxBytes) throws IOException;

    /** The names in a folder, or none if it cannot be listed. The empty path is where all paths start. */
    List<String> namesIn(String folder);

    /** One that has these files, as {@link Sequence#sources} gave them. */
    static Library of(Map<String, byte[]> sources) {
        return new Library() {
            @Override
            public byte[] read(String path, int maxBytes) throws IOException {
                byte[] content = sources.get(path);
                if (content == null) {
                    throw new IOException(path + " was not read when the sequence started");
                }
                return content;
            }

            @Override
            public List<String> namesIn(String folder) {
                return List.of();
            }
        };
    }
}

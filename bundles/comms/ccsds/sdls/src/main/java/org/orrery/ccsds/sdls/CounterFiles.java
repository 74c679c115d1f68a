package org.orrery.ccsds.sdls;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.file.SealedFile;

/**
 * The counter of one SPI on the disk, in a folder of its own.
 *
 * <p>A sealed file holds it. A full disk has no room to write that, and the ground must then still be able to remove files. So
 * beside it lies an empty file, the <em>mark</em>, which takes the number into its name instead. The higher of the two counts.
 */
final class CounterFiles {
    private static final String MARK = "/at-least-";
    private static final String NEXT = "next ";

    /** @param mended whether one of the sealed file's two copies was damaged */
    record Reading(long next, boolean mended) {}

    private final Folder folder;
    private final String directory;
    private final String owner;
    private final SealedFile sealed;

    CounterFiles(Folder folder, int spi) {
        this.folder = folder;
        directory = "counter-" + spi;
        owner = "spi " + spi;
        sealed = new SealedFile(directory + "/next", "orrery-sdls-counter", 1);
    }

    /** Gives 0 for an SPI that is new, and nothing if the counter is lost. */
    Optional<Reading> read() {
        try {
            Optional<SealedFile.Content> content = sealed.read(folder);
            OptionalLong mark = mark();
            if (content.isEmpty()) {
                return mark.isEmpty() ? Optional.of(new Reading(0, false)) : Optional.empty();
            }
            List<String> lines = content.get().lines();
            long next = lines.size() == 2 && lines.get(0).equals(owner) ? numberAfter(NEXT, lines.get(1)) : -1;
            return next < 0
                    ? Optional.empty()
                    : Optional.of(new Reading(
                            Math.max(next, mark.orElse(0)),
                            content.get().damage().isPresent()));
        } catch (FileException damaged) {
            return Optional.empty();
        }
    }

    /** Returns once the number would outlive a power cut. */
    void write(long next) throws FileException {
        sealed.write(folder, List.of(owner, NEXT + next));
        if (mark().isEmpty()) {
            folder.write(markAt(0), new byte[0]);
        }
    }

    /** The same by a rename alone, for when {@link #write} has failed. Says whether it worked. */
    boolean moveMark(long next) {
        try {
            folder.move(markAt(mark().orElse(0)), markAt(next));
            return true;
        } catch (FileException e) {
            return false;
        }
    }

    private OptionalLong mark() throws FileException {
        if (folder.find(directory).isEmpty()) {
            return OptionalLong.empty();
        }
        return folder.list(directory).stream()
                .mapToLong(entry -> numberAfter(directory + MARK, entry.path()))
                .filter(number -> number >= 0)
                .max();
    }

    private String markAt(long number) {
        return directory + MARK + number;
    }

    /** Negative if the text is not the prefix and a number. */
    private static long numberAfter(String prefix, String text) {
        try {
            return text.startsWith(prefix) ? Long.parseLong(text.substring(prefix.length())) : -1;
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}

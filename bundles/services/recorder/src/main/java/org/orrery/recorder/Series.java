package org.orrery.recorder;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.SealedFile;

/** Tells a recorder's files from all others, and gives no number twice, even when the ground has removed them all. */
record Series(long start, long next) {
    private static final SealedFile FILE = new SealedFile("series", "orrery-recorder", 1);
    private static final Pattern LINES = Pattern.compile("series (\\p{XDigit}{16})\nnext (\\d{1,10})");

    /** Gives nothing if the recorder has never run here. */
    static Optional<Series> read(Folder data) throws FileException {
        Optional<SealedFile.Content> content = FILE.read(data);
        if (content.isEmpty()) {
            return Optional.empty();
        }
        Matcher lines = LINES.matcher(String.join("\n", content.get().lines()));
        if (!lines.matches()) {
            throw new FileException(FileFault.DAMAGED, FILE.path() + " does not have a series and a next number");
        }
        return Optional.of(new Series(HexFormat.fromHexDigitsToLong(lines.group(1)), Long.parseLong(lines.group(2))));
    }

    void write(Folder data) throws FileException {
        FILE.write(data, List.of("series " + HexFormat.of().toHexDigits(start), "next " + next));
    }
}

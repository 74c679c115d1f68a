package org.orrery.ccsds.cfdp;

import java.util.List;
import java.util.Optional;
import org.orrery.component.Context;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.file.SealedFile;

/**
 * Gives each transaction a number that none before it had, since a ground ignores a file under a number that it remembers.
 *
 * <p>Numbers are reserved on the disk before they are used. They also never start below the seconds of the system time, which
 * covers a record that has been lost or cannot be written.
 */
final class Numbers {
    static final SealedFile RECORD = new SealedFile("numbers", "orrery-cfdp-numbers", 1);
    static final int BLOCK = 64;

    private static final String UNUSED_FROM = "unused-from ";

    private boolean begun;
    private long next;
    private long reservedTo;

    long take(Cfdp.Outputs out, Context context) {
        if (!begun) {
            begun = true;
            next = Math.max(recorded(out, context.data()), context.time() >>> Integer.SIZE);
        }
        if (next >= reservedTo) {
            try {
                RECORD.write(context.data(), List.of(UNUSED_FROM + (next + BLOCK)));
                reservedTo = next + BLOCK;
            } catch (FileException e) {
                // The file still goes: sending files down is how a full disk gets emptied.
                out.numbersNotKept(e.getMessage());
            }
        }
        return next++ & 0xFFFF_FFFFL;
    }

    private static long recorded(Cfdp.Outputs out, Folder data) {
        try {
            Optional<SealedFile.Content> content = RECORD.read(data);
            String text = content.isEmpty()
                    ? UNUSED_FROM + 0
                    : String.join("\n", content.get().lines());
            if (text.matches(UNUSED_FROM + "[0-9]{1,18}")) {
                return Long.parseLong(text.substring(UNUSED_FROM.length()));
            }
            out.numbersNotKept(RECORD.path() + " has no number");
        } catch (FileException e) {
            out.numbersNotKept(e.getMessage());
        }
        return 0;
    }
}

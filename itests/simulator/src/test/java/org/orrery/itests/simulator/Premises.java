package org.orrery.itests.simulator;

import java.io.IOException;
import org.orrery.component.SocketSpec;
import org.orrery.component.TextLog;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.platform.Disk;
import org.orrery.runtime.platform.Surroundings;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/** What one boot has around it: the disk, and logs that go to the logbook. */
final class Premises implements Surroundings {
    private final Storage storage;
    private final Logbook logbook;

    Premises(Disk disk, Logbook logbook) {
        storage = new Storage(disk, "data");
        this.logbook = logbook;
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        return new TextLog() {
            @Override
            public void append(CharSequence line) {
                logbook.note(fileName + ": " + line.toString().strip());
            }

            @Override
            public void flush() {
                // The logbook has no buffer.
            }
        };
    }

    @Override
    public TextLog console() {
        return log("console", 0);
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Transport transport(String name, SocketSpec spec, Conduit conduit) throws IOException {
        throw new IOException("the self-test opens no real socket");
    }
}

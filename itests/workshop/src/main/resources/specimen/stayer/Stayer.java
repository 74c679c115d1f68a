package specimen.stayer;

import static org.orrery.component.Kind.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.orrery.component.*;
import org.orrery.connector.*;

/** If the working directory has the file {@code stay-in-STEP}, it says so when it comes to that step, and stays there. */
@Passive
public final class Stayer {
    static final int VERSION = 1;

    interface Outputs {
        @Telemetry
        void version(int number);
    }

    private final Outputs out;

    Stayer(Outputs out) {
        this.out = out;
        reach("constructor");
    }

    @SetUp
    @OnResume
    void resume() {
        out.version(VERSION);
        reach("resume");
    }

    @OnRetire
    void retire() {
        reach("retire");
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        out.version(VERSION);
    }

    @Input(type = IncidentSink.class, kind = SYNC)
    void incidents(Incident incident, String instance, String connector, String detail, long number) {
        reach(incident.name());
    }

    private static void reach(String step) {
        if (Files.exists(Path.of("stay-in-" + step))) {
            System.err.println("Staying in " + step);
            while (true) {
                LockSupport.park();
            }
        }
    }
}

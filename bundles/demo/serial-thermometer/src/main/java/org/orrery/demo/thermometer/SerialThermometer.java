package org.orrery.demo.thermometer;

import static org.orrery.component.Kind.GUARDED;
import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Passive;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.demo.connector.TemperatureSensor;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U32;
import org.orrery.serial.SerialLine;

/**
 * Reads a thermometer on a serial line.
 *
 * <p>A tick only asks, the socket's thread notes the answer, and the sensor gives the latest. So nobody waits for the device.
 */
@Passive
public final class SerialThermometer implements SocketHandler {

    /**
     * Where the thermometer is, and how quick it has to be.
     *
     * @param device a path such as /dev/ttyUSB0, or on Windows a name such as COM3
     * @param baud the bits in a second
     * @param timeout how long it may take to answer before it is asked again
     * @param staleAfter the age at which a reading is no longer given out. Set it above the period of the tick
     */
    record Settings(
            @MaxLength(200) String device,
            @Default("9600") int baud,
            @Default("500 ms") Duration timeout,
            @Default("2 s") Duration staleAfter) {}

    interface Outputs {
        /** The latest reading. It is not written while that is stale. */
        @Telemetry(unit = "degC")
        void temperature(float celsius);

        /** Whether there is no reading that can be trusted. */
        @Telemetry
        void stale(boolean stale);

        /** How many questions got no answer in time. */
        @Telemetry
        void timeouts(@U32 int count);

        /** How many lines, or pieces of one, were not an answer. */
        @Telemetry
        void badLines(@U32 int count);

        /** Questions go unanswered, and there is no fresh reading. This is said once for each such spell. */
        @Event(severity = WARNING_LO, format = "No answer. Check the thermometer's power, its cable and the baud")
        void noAnswer();

        /** The thermometer has gone, or its last answer is too old. */
        @Event(severity = WARNING_HI, format = "The reading is stale")
        void readingStale();

        /** There is a reading, for the first time or again. */
        @Event(severity = ACTIVITY_HI, format = "Reading {.2f} degC")
        void readingFresh(float celsius);
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final Socket socket;
    private final transient Bytes question = Protocol.question();

    // The socket's thread writes these, and it does not hold the instance's lock.
    private volatile float celsius = Float.NaN;
    private volatile long readNanos;
    private volatile boolean awaiting;
    private final AtomicInteger badLines = new AtomicInteger();

    private long askedNanos;
    private int timeouts;
    private boolean stale = true;
    private boolean saidNoAnswer;

    SerialThermometer(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        SerialLine line = SerialLine.of(settings.device(), settings.baud());
        socket = context.socket(SocketSpec.on(line, settings.timeout()), this);
    }

    /** The latest reading, or NaN if it is stale. */
    @Input(type = TemperatureSensor.class, kind = SYNC)
    float sensor() {
        return hasPassed(settings.staleAfter(), readNanos) ? Float.NaN : celsius;
    }

    /** Publishes the latest reading, and asks for the next. */
    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        publish(sensor());
        if (!awaiting) {
            ask();
        } else if (hasPassed(settings.timeout(), askedNanos)) {
            noteTimeout();
            ask();
        }
        out.timeouts(timeouts);
        out.badLines(badLines.get());
    }

    @Override
    public int received(Bytes bytes, boolean overdue) {
        int length = Protocol.lineLength(bytes);
        if (length == 0 && !overdue) {
            return 0;
        }
        float answer = Protocol.celsius(bytes, length);
        if (Float.isNaN(answer)) {
            badLines.incrementAndGet();
        } else {
            // The value goes first, so that no reader takes an old one for new.
            celsius = answer;
            readNanos = context.nanoTime();
            awaiting = false;
        }
        return length == 0 ? bytes.length() : length;
    }

    @Override
    public void connected(SocketSpec.Address device) {
        // A device that needs setting up would be sent that here, each time that it is plugged in.
    }

    @Override
    public void disconnected(Ending ending) {
        celsius = Float.NaN;
        awaiting = false;
    }

    private void ask() {
        askedNanos = context.nanoTime();
        // The answer may come before the send returns.
        awaiting = true;
        if (!socket.send(question)) {
            awaiting = false;
        }
    }

    private void noteTimeout() {
        timeouts++;
        if (stale && !saidNoAnswer) {
            saidNoAnswer = true;
            out.noAnswer();
        }
    }

    private void publish(float reading) {
        boolean wasStale = stale;
        stale = Float.isNaN(reading);
        out.stale(stale);
        if (!stale) {
            out.temperature(reading);
        }
        if (stale && !wasStale) {
            out.readingStale();
        } else if (wasStale && !stale) {
            saidNoAnswer = false;
            out.readingFresh(reading);
        }
    }

    private boolean hasPassed(Duration time, long sinceNanos) {
        return context.nanoTime() - sinceNanos >= time.toNanos();
    }
}

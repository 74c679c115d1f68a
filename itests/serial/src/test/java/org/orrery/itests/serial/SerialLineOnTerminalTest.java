package org.orrery.itests.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.component.Device;
import org.orrery.serial.SerialLine;
import org.orrery.serial.SerialLine.Flow;
import org.orrery.serial.SerialLine.Parity;

/** The real library, on a pseudo-terminal. The test opens the line as the runtime would. */
@Timeout(120)
@EnabledIf("hasTerminals")
class SerialLineOnTerminalTest {
    private static final int SPEED = 0x100F;
    private static final int B19200 = 0xE;
    private static final int CSTOPB = 0x40;
    private static final int CRTSCTS = 0x8000_0000;
    private static final int IXON_IXOFF = 0x400 | 0x1000;

    @TempDir
    Path folder;

    private Terminal terminal;
    private SerialLine line;

    static boolean hasTerminals() {
        return Terminal.IS_AVAILABLE;
    }

    @BeforeEach
    void plugIn() throws IOException {
        line = SerialLine.of(folder.resolve("a port").toString(), 115_200);
        terminal = new Terminal(Path.of(line.name()));
    }

    @AfterEach
    void pullOut() throws IOException {
        terminal.close();
    }

    @Test
    void carriesEveryValueOfAByteBothWays() throws IOException {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        try (ByteChannel port = line.open()) {
            terminal.out().write(all);
            ByteBuffer received = ByteBuffer.allocate(all.length);
            while (received.hasRemaining()) {
                port.read(received);
            }
            port.write(received.flip());

            assertThat(terminal.in().readNBytes(all.length)).isEqualTo(all);
        }
    }

    @Test
    void setsTheSpeedTheStopBitsAndTheFlowControl() throws IOException {
        new SerialLine(line.name(), 19_200, 8, Parity.NONE, 2, Flow.RTS_CTS)
                .open()
                .close();
        assertThat(terminal.controlModes() & (SPEED | CSTOPB | CRTSCTS)).isEqualTo(B19200 | CSTOPB | CRTSCTS);
        assertThat(terminal.inputModes() & IXON_IXOFF).isZero();

        new SerialLine(line.name(), 19_200, 8, Parity.NONE, 1, Flow.XON_XOFF)
                .open()
                .close();
        assertThat(terminal.controlModes() & (CSTOPB | CRTSCTS)).isZero();
        assertThat(terminal.inputModes() & IXON_IXOFF).isEqualTo(IXON_IXOFF);
    }

    @Test
    void saysThatAPortIsNotThere() throws IOException {
        terminal.close();

        assertThatIOException()
                .isThrownBy(line::open)
                .withMessage(line.name() + " is not there. Plug it in, or correct its name");
        assertThatIOException()
                .isThrownBy(SerialLine.of("no-port", 9600)::open)
                .withMessageStartingWith(Path.of("no-port").toAbsolutePath() + " is not there");
    }

    @Test
    void saysThatAFileOrAFolderIsNoPortAndLeavesItAsItIs() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "kept");

        for (Path path : List.of(file, folder)) {
            assertThatIOException()
                    .isThrownBy(SerialLine.of(path.toString(), 9600)::open)
                    .withMessage(path + " is not a serial port. Correct its name");
        }
        assertThat(file).hasContent("kept");
    }

    @Test
    void saysThatAPortIsInUseUntilItIsClosed() throws Exception {
        try (ByteChannel first = line.open();
                URLClassLoader other = anotherSystem()) {
            assertThatIOException().isThrownBy(line::open).withMessageContaining("is in use. Stop");
            assertThatThrownBy(() -> open(other)).cause().hasMessageContaining("is in use. Stop");
            assertThat(first.write(ByteBuffer.allocate(1))).isOne();
        }
        line.open().close();
    }

    @Test
    void failsAReadAndAWriteOnceThePortIsPulledOut() throws Exception {
        try (ByteChannel port = line.open()) {
            FutureTask<?> reading = begin(() -> readForEver(port));

            terminal.close();

            assertThatThrownBy(reading::get).hasCauseInstanceOf(IOException.class);
            assertThatIOException().isThrownBy(() -> port.write(ByteBuffer.allocate(1)));
        }
    }

    @Test
    void closingEndsAReadAndAWriteThatNobodyTakes() throws Exception {
        ByteChannel port = line.open();
        FutureTask<?> reading = begin(() -> readForEver(port));
        FutureTask<?> writing = begin(() -> port.write(ByteBuffer.allocate(1 << 22)));
        assertThat(terminal.in().read()).isZero();

        port.close();

        assertThatThrownBy(reading::get).hasCauseInstanceOf(IOException.class);
        assertThatThrownBy(writing::get).hasCauseInstanceOf(IOException.class);
    }

    @Test
    void servesOneSystemAfterAnotherAndKeepsNothingOfThem() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        List<URLClassLoader> alive = new ArrayList<>();
        for (int system = 0; system < 4; system++) {
            try (URLClassLoader loader = anotherSystem();
                    ByteChannel port = open(loader)) {
                port.write(ByteBuffer.wrap(new byte[] {(byte) system}));
                assertThat(terminal.in().read()).isEqualTo(system);
                alive.add(loader);
                loaders.add(new WeakReference<>(loader));
            }
        }
        assertThat(nativeCode()).isNotEmpty().allMatch(mapping -> mapping.endsWith("(deleted)"));
        assertThat(System.getProperties().stringPropertyNames()).noneMatch(name -> name.contains("jSerialComm"));

        alive.clear();
        await().atMost(Duration.ofSeconds(60)).until(() -> {
            System.gc();
            return loaders.stream().allMatch(loader -> loader.get() == null);
        });
    }

    /** Classes of its own, as each framework has. */
    private static URLClassLoader anotherSystem() {
        URL[] jars = Stream.of(Device.class, SerialLine.class, SerialPort.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        return new URLClassLoader(jars, ClassLoader.getPlatformClassLoader());
    }

    private ByteChannel open(ClassLoader system) throws ReflectiveOperationException {
        Class<?> type = system.loadClass(SerialLine.class.getName());
        Object theirs = type.getMethod("of", String.class, int.class).invoke(null, line.name(), line.baud());
        return (ByteChannel) type.getMethod("open").invoke(theirs);
    }

    private static List<String> nativeCode() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(mapping -> mapping.contains("libjSerialComm"))
                .toList();
    }

    private static int readForEver(ByteChannel port) throws IOException {
        while (true) {
            port.read(ByteBuffer.allocate(1));
        }
    }

    private static FutureTask<?> begin(Callable<?> work) {
        FutureTask<?> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }
}

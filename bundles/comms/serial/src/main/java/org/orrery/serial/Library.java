package org.orrery.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads jSerialComm so that it leaves no trace.
 *
 * <p>Left to itself, it unpacks its native code to one path that every user may write to. A JVM lets only one class loader
 * have a file, so a later system could not load it. And its shutdown hook would close the ports while components are still
 * being torn down, and keep the class loader for ever.
 */
final class Library {
    private static final String SYSTEM = System.getProperty("os.name", "");
    static final boolean IS_WINDOWS = SYSTEM.startsWith("Windows");

    /** Where the jar has the native code, by the first word of the system's name. */
    private static final Map<String, String> NATIVE_CODE = Map.of(
            "Linux", "Linux/%s/libjSerialComm.so",
            "FreeBSD", "FreeBSD/%s/libjSerialComm.so",
            "Mac", "OSX/%s/libjSerialComm.jnilib",
            "Windows", "Windows/%s/jSerialComm.dll");

    private static final List<String> PROCESSORS =
            List.of("x86_64 x86 aarch64 arm64 armv8_64 armv8_32 armv7 armv7hf armv6hf armv5 ppc64le".split(" ", -1));

    private static final String FOLDER = "jSerialComm.library.path";
    private static final String APPLICATION = "fazecast.jSerialComm.appid";

    private static boolean tried;

    private Library() {}

    /**
     * A port that is not yet open. The library's own factory would first open and close every built-in port of the machine,
     * to list them, which resets some boards. And for a path that has gone it would take another from /dev.
     */
    static SerialPort portAt(String path) throws IOException {
        try {
            load();
            Constructor<SerialPort> constructor = SerialPort.class.getDeclaredConstructor();
            constructor.setAccessible(true);
            SerialPort port = constructor.newInstance();
            Field name = SerialPort.class.getDeclaredField("comPort");
            name.setAccessible(true);
            name.set(port, path);
            return port;
        } catch (ReflectiveOperationException e) {
            throw new IOException("this jSerialComm is of another version. Use the one that comes with Orrery", e);
        } catch (LinkageError | IllegalCallerException e) {
            throw new IOException(
                    "the native code for serial ports cannot be loaded. Restart with --enable-native-access=ALL-UNNAMED,"
                            + " and with a java.io.tmpdir from which programs may run",
                    e);
        }
    }

    private static synchronized void load() throws IOException {
        if (tried) {
            return;
        }
        String layout = NATIVE_CODE.get(SYSTEM.split(" ", -1)[0]);
        if (layout == null) {
            throw new IOException("there are no serial ports on " + SYSTEM + ". Use Linux, FreeBSD, macOS or Windows");
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        List<Path> litter = new ArrayList<>();
        try {
            Path folder = Files.createTempDirectory("orrery-serial-");
            String application = String.valueOf(folder.getFileName());
            // The library unpacks to the other two if the system will not run what is in the first.
            litter.add(folder);
            litter.add(temporary.resolve("jSerialComm").resolve(application));
            litter.add(Path.of(System.getProperty("user.home"), ".jSerialComm", application));
            unpack(layout, folder);
            tried = true;
            initialise(folder, application);
        } catch (IOException e) {
            throw new IOException(
                    "the native code for serial ports cannot be unpacked in " + temporary
                            + ". Make room there, or restart with another java.io.tmpdir",
                    e);
        } finally {
            litter.forEach(Library::remove);
        }
    }

    /** The library finds out which of them fits. */
    private static void unpack(String layout, Path folder) throws IOException {
        for (String processor : PROCESSORS) {
            String name = layout.formatted(processor);
            try (InputStream code = SerialPort.class.getResourceAsStream("/" + name)) {
                if (code != null) {
                    Path file = folder.resolve(name);
                    Files.createDirectories(file.getParent());
                    Files.copy(code, file);
                }
            }
        }
    }

    /** The properties are the whole JVM's, and a constant string is a lock that every class loader shares. */
    private static void initialise(Path folder, String application) {
        synchronized (FOLDER) {
            List<Thread> hooks = new ArrayList<>();
            ThreadFactory usual = SerialPortThreadFactory.get();
            SerialPortThreadFactory.set(task -> {
                Thread hook = usual.newThread(task);
                hooks.add(hook);
                return hook;
            });
            String formerFolder = exchange(FOLDER, folder.toString());
            String formerApplication = exchange(APPLICATION, application);
            try {
                SerialPort.getVersion();
                hooks.forEach(Runtime.getRuntime()::removeShutdownHook);
            } finally {
                exchange(FOLDER, formerFolder);
                exchange(APPLICATION, formerApplication);
                SerialPortThreadFactory.set(usual);
            }
        }
    }

    private static @Nullable String exchange(String property, @Nullable String value) {
        return value == null ? System.clearProperty(property) : System.setProperty(property, value);
    }

    /** Code that is loaded needs its file no more, except on Windows, where that one file stays. */
    private static void remove(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException neverMade) {
            // There is nothing to remove.
        }
    }
}

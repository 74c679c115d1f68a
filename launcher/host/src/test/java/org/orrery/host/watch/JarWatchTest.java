package org.orrery.host.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;

class JarWatchTest implements Updates, JarWatch.Listener {
    private static final Instant LAUNCH = Instant.parse("2030-01-31T12:00:00Z");

    private final List<RunningBundle> running = new ArrayList<>();
    private final List<String> told = new ArrayList<>();
    private Instant now = LAUNCH.minusSeconds(100);
    private String runningCode = "1";
    private Runnable duringLook = () -> {};
    private int looks;

    @TempDir
    Path root;

    private Path origin;
    private Path moduleJar;
    private JarWatch watch;

    @BeforeEach
    void launch() throws IOException {
        origin = root.resolve("own/target/oven.jar");
        moduleJar = root.resolve("bundles/demo/lamp/target/lamp-1.0.jar");
        Files.createDirectories(root.resolve("bundles/demo/lamp/src"));
        write(origin, jar("oven", "1"));
        run("oven", origin);
        run("lamp", root.resolve("home/bundles/lamp.jar"));
        now = LAUNCH;
        watch = new JarWatch(this, new Checkout(Optional.of(root), root.resolve("home")), LAUNCH, this);
    }

    @Test
    void swapsARebuiltJarOnceItHasComeToRest() {
        settle();
        assertThat(looks).isZero();

        write(origin, jar("oven", "2"));
        watch.step();
        write(origin, jar("oven", "3"));
        watch.step();
        assertThat(told).isEmpty();

        settle();
        assertThat(told).containsExactly("oven.jar swapped to 3");
    }

    @Test
    void swapsAJarThatWasRebuiltWhileTheSystemStarted() {
        write(origin, jar("oven", "2"));

        settle();

        assertThat(told).containsExactly("oven.jar swapped to 2");
    }

    @Test
    void waitsQuietlyForAJarThatIsCutAnywhereOrHasAHole() {
        byte[] whole = jar("oven", "2");
        for (int length = 0; length < whole.length; length += 7) {
            write(origin, Arrays.copyOf(whole, length));
            settle();
        }
        byte[] holed = whole.clone();
        Arrays.fill(holed, 60, 90, (byte) 0);
        write(origin, holed);
        settle();
        assertThat(looks).isZero();

        write(origin, whole);
        settle();

        assertThat(told).containsExactly("oven.jar swapped to 2");
    }

    @Test
    void followsAJarThroughACleanAndIgnoresNewDates() throws IOException {
        settle();
        Files.delete(origin);
        Files.delete(origin.getParent());
        settle();
        write(origin, jar("oven", "1"));
        settle();
        assertThat(looks).isZero();

        write(origin, jar("oven", "2"));
        settle();

        assertThat(told).containsExactly("oven.jar swapped to 2");
    }

    @Test
    void doesNotSwapWhatRunsAlready() {
        settle();
        runningCode = "2";

        write(origin, jar("oven", "2"));
        settle();

        assertThat(told).isEmpty();
    }

    @Test
    void doesNotUndoARollbackForARebuildThatChangesNothing() {
        write(origin, jar("oven", "2"));
        settle();
        runningCode = "1";

        write(origin, jar("oven", "2"));
        settle();

        assertThat(told).hasSize(1);
    }

    @Test
    void tellsOfARefusalOrAFaultOnceAndWatchesOn() {
        for (String code : List.of("refused", "refused", "fault", "2")) {
            write(origin, jar("oven", code));
            settle();
        }

        assertThat(told).hasSize(3).startsWith("oven.jar: No.").endsWith("oven.jar swapped to 2");
        assertThat(told.get(1)).contains("The update failed");
    }

    @Test
    void keepsQuietAboutAJarThatWasRewrittenWhileItWasRefused() {
        write(origin, jar("oven", "refused"));
        duringLook = () -> {
            duringLook = () -> {};
            write(origin, jar("oven", "2"));
        };

        settle();
        settle();

        assertThat(told).containsExactly("oven.jar swapped to 2");
    }

    @Test
    void watchesTheBundlesThatRunNow() {
        settle();
        Path added = root.resolve("fan.jar");
        running.clear();
        run("fan", added);

        write(origin, jar("oven", "2"));
        write(added, jar("fan", "3"));
        settle();

        assertThat(told).containsExactly("fan.jar swapped to 3");
    }

    @Test
    void swapsAModulesJarOnlyForABundleThatRunsFromTheHome() {
        write(moduleJar.resolveSibling("idle.jar"), jar("idle", "2"));
        write(moduleJar.resolveSibling("oven.jar"), jar("oven", "3"));
        write(moduleJar, jar("lamp", "4"));

        settle();

        assertThat(told).containsExactly("lamp-1.0.jar swapped to 4");
    }

    @Override
    public UpdateReport preview(Update update) {
        throw new AssertionError("the watch needs no preview");
    }

    @Override
    public boolean runs(Path jar) throws UpdateException {
        looks++;
        String code = codeOf(Update.swap(jar));
        duringLook.run();
        if (code.equals("refused")) {
            throw new UpdateException("No.");
        } else if (code.equals("fault")) {
            throw new IllegalStateException("broken");
        }
        return code.equals(runningCode);
    }

    @Override
    public UpdateReport make(Update update) {
        runningCode = codeOf(update);
        return report(runningCode);
    }

    @Override
    public List<RunningBundle> confirm() {
        throw new AssertionError("only the user confirms");
    }

    @Override
    public UpdateReport rollBack() {
        throw new AssertionError("the watch never rolls back");
    }

    @Override
    public List<RunningBundle> bundles() {
        return running;
    }

    @Override
    public void swapped(Path jar, UpdateReport report) {
        told.add(jar.getFileName() + " swapped to " + report.changes().get(0));
    }

    @Override
    public void refused(Path jar, String cause) {
        told.add(jar.getFileName() + ": " + cause);
    }

    private void settle() {
        for (int step = 0; step < 3; step++) {
            watch.step();
        }
    }

    private void run(String name, Path from) {
        running.add(new RunningBundle(name, "1.0.0", "0".repeat(64), from, List.of(name), false));
    }

    private static UpdateReport report(String change) {
        return new UpdateReport(List.of(change), List.of(), Duration.ZERO, 0, true);
    }

    private static String codeOf(Update update) {
        try (JarFile jar = new JarFile(update.jar().orElseThrow().toFile())) {
            return new String(jar.getInputStream(jar.getEntry("code")).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] jar(String name, String code) {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", name + ";singleton:=false");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            JarEntry entry = new JarEntry("code");
            entry.setTime(now.toEpochMilli());
            jar.putNextEntry(entry);
            jar.write(code.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void write(Path file, byte[] bytes) {
        now = now.plusSeconds(10);
        try {
            Files.createDirectories(file.getParent());
            Files.setLastModifiedTime(Files.write(file, bytes), FileTime.from(now));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.Test;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.workshop.SigningKey;

/** Swaps by command, of jars in the state directory's files. */
public class SignedUpdatesIT extends WithUpdates {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";
    private static final String CLASS = "specimen/counter/Counter.class";
    private static final String NOTE = "edition.txt";

    private final SigningKey trusted = SigningKey.named("trusted");

    @Test
    public void swapsASignedJarAndKeepsItAcrossARestartOnlyOnceConfirmed() throws Exception {
        startTrusting("1 h");
        operator.order("counter.Add", "5");
        operator.order("updater.Swap", upload(trusted.sign(COUNTER.version(2).jar())));
        assertCounter("counter", 2, 5);
        operator.awaitEvent("updater.Awaiting_Confirmation", "within 3600 s");
        assertThat(operator.number("updater.Time_Left")).isPositive();
        operator.order("updater.Rollback");
        assertCounter("counter", 1, 5);
        assertThat(operator.number("updater.Time_Left")).isZero();
        assertThat(operator.command("updater.Confirm")).isEqualTo(CommandOutcome.FAILURE);
        operator.awaitEvent("reporter.Update_Refused", "nothing is on trial");

        operator.order("updater.Swap", "new.jar");
        restart();
        assertCounter("counter", 1, 0);
        operator.order("updater.Swap", "new.jar");
        operator.order("updater.Confirm");
        Files.delete(file("files/new.jar"));
        restart();
        assertCounter("counter", 2, 0);
        assertThat(file("incoming")).isEmptyDirectory();
    }

    @Test
    public void rollsBackASwapThatIsNotConfirmedInTime() throws Exception {
        startTrusting("1 s");
        operator.order("counter.Add", "5");
        operator.order("updater.Swap", upload(trusted.sign(COUNTER.version(2).jar())));
        operator.awaitEvent("reporter.Rolled_Back", "not confirmed within its time limit");
        assertCounter("counter", 1, 5);
        assertThat(operator.command("updater.Confirm")).isEqualTo(CommandOutcome.FAILURE);
    }

    @Test
    public void swapsAndRollsBackTheUpdaterItself() throws Exception {
        startTrusting("1 h");
        assertThat(operator.command("updater.Swap", "none.jar")).isEqualTo(CommandOutcome.FAILURE);
        operator.order("updater.Swap", upload(trusted.sign(HOME.resolve("bundles/orrery-updater.jar"))));
        operator.awaitEvent("reporter.Swapped", "org.orrery.updater");
        operator.order("updater.Rollback");
        operator.awaitEvent("reporter.Rolled_Back", "org.orrery.updater");
        assertThat(operator.command("updater.Swap", "none.jar")).isEqualTo(CommandOutcome.FAILURE);
        assertThat(operator.number("updater.Rejected_Jars")).isEqualTo(2);
    }

    @Test
    public void refusesEverySwapWhenNoKeyIsTrusted() throws Exception {
        operator = startWith("updates", ONE_COUNTER, COUNTER.jar());
        updates = operator.updates();
        assertRejected(upload(trusted.sign(COUNTER.version(2).jar())), "the assembly trusts no key");
    }

    @Test
    public void loadsNothingOfAJarThatIsNotSignedWholeByATrustedKey() throws Exception {
        startTrusting("1 h");
        Path plain = COUNTER.version(2).edition(1, file("plain.jar"));
        byte[] signed = trusted.sign(plain);
        byte[] otherClass =
                entriesOf(Files.readAllBytes(COUNTER.version(3).jar())).get(CLASS);
        SigningKey stranger = SigningKey.named("stranger");

        assertRejected(upload(Files.readAllBytes(plain)), "is not signed");
        assertRejected(upload(stranger.sign(plain)), "not among the trusted-keys");
        assertRejected(upload(Arrays.copyOf(signed, signed.length - 30)), "cut short");
        assertRejected(upload(edited(signed, jar -> jar.put(CLASS, otherClass))), "does not match its signature");
        assertRejected(upload(edited(signed, jar -> jar.put("More.class", otherClass))), "holds More.class");
        assertRejected(upload(edited(signed, jar -> jar.put("more/", otherClass))), "holds more/");
        assertRejected(upload(edited(signed, jar -> jar.remove(NOTE))), "lacks " + NOTE);
        assertRejected(
                upload(edited(signed, jar -> {
                    jar.remove(NOTE);
                    editManifest(jar, text -> text.replaceFirst("(?s)Name: " + NOTE + ".*?\r\n\r\n", ""));
                })),
                "does not match its signature");
        assertRejected(
                upload(edited(signed, jar -> editManifest(jar, text -> text + "Name: a/\r\nSealed: true\r\n\r\n"))),
                "another manifest than the one that was signed");
        assertRejected(
                upload(edited(signed, jar -> editManifest(jar, text -> text.replaceFirst("\n", "\nExtra: 1\r\n")))),
                "does not match its signature");

        Path extended = Files.write(file("extended.jar"), edited(signed, jar -> jar.put("More.class", otherClass)));
        assertRejected(upload(stranger.sign(extended)), "Sign it with jarsigner");

        Files.write(file("outside.jar"), signed);
        Files.createSymbolicLink(file("files/link.jar"), file("outside.jar"));
        assertRejected("../outside.jar", "has ..");
        assertRejected("/outside.jar", "is absolute");
        assertRejected("link.jar", "symbolic link");

        operator.order("updater.Swap", upload(stranger.sign(Files.write(file("twice.jar"), signed))));
        assertCounter("counter", 2, 0);
    }

    private void startTrusting(String timeLimit) throws Exception {
        String updater = "  updater: {config: {trusted-keys: ['%s'], time-limit: %s}}\n"
                .formatted(trusted.fingerprint(), timeLimit);
        operator = startWith("updates", ONE_COUNTER + updater, COUNTER.jar());
        updates = operator.updates();
    }

    private String upload(byte[] jar) throws IOException {
        Files.write(Files.createDirectories(file("files")).resolve("new.jar"), jar);
        return "new.jar";
    }

    private void assertRejected(String path, String cause) {
        long lastBundle = context.getBundles()[context.getBundles().length - 1].getBundleId();
        int before = rejections().size();
        assertThat(operator.command("updater.Swap", path)).as(cause).isEqualTo(CommandOutcome.FAILURE);
        operator.await("its rejection", () -> rejections().size() > before);
        assertThat(rejections().get(before)).contains(cause);
        assertThat(context.getBundles()).allMatch(bundle -> bundle.getBundleId() <= lastBundle);
        assertCounter("counter", 1, 0);
    }

    private List<String> rejections() {
        return operator.events().stream()
                .filter(event -> event.startsWith("updater.Jar_Rejected"))
                .toList();
    }

    private static void editManifest(Map<String, byte[]> jar, UnaryOperator<String> edit) {
        String text = new String(jar.get(MANIFEST), StandardCharsets.UTF_8);
        jar.put(MANIFEST, edit.apply(text).getBytes(StandardCharsets.UTF_8));
    }

    private static Map<String, byte[]> entriesOf(byte[] jar) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                entries.put(entry.getName(), in.readAllBytes());
            }
        }
        return entries;
    }

    private static byte[] edited(byte[] jar, Consumer<Map<String, byte[]>> edit) throws IOException {
        Map<String, byte[]> entries = entriesOf(jar);
        edit.accept(entries);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}

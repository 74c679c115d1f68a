package org.orrery.itests.workshop;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipFile;
import jdk.security.jarsigner.JarSigner;

/** A key that the JDK's keytool has made, with which to sign jars as its jarsigner does. */
public final class SigningKey {
    private static final String PASSWORD = "for-a-test";
    private static final Map<String, SigningKey> MADE = new ConcurrentHashMap<>();

    private final String alias;
    private final KeyStore.PrivateKeyEntry entry;

    private SigningKey(String alias, KeyStore.PrivateKeyEntry entry) {
        this.alias = alias;
        this.entry = entry;
    }

    /** The same name gives the same key, for as long as this JVM runs. Every certificate has the same subject, and has expired. */
    public static SigningKey named(String alias) {
        return MADE.computeIfAbsent(alias, SigningKey::make);
    }

    /** As keytool prints it. */
    public String fingerprint() throws GeneralSecurityException {
        return HexFormat.ofDelimiter(":")
                .withUpperCase()
                .formatHex(MessageDigest.getInstance("SHA-256")
                        .digest(entry.getCertificate().getEncoded()));
    }

    /** The bytes of a signed copy. */
    public byte[] sign(Path jar) throws IOException {
        ByteArrayOutputStream signed = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            new JarSigner.Builder(entry).signerName(alias).build().sign(zip, signed);
        }
        return signed.toByteArray();
    }

    private static SigningKey make(String alias) {
        try {
            Path store = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "keys-")
                    .resolve("keys.p12");
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-genkeypair"));
            command.addAll(List.of("-keyalg", "EC", "-dname", "CN=Bench", "-startdate", "-2y", "-validity", "1"));
            command.addAll(List.of("-alias", alias, "-keystore", store.toString(), "-storepass", PASSWORD));
            Process keytool =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (keytool.waitFor() != 0) {
                throw new IllegalStateException("keytool failed: " + said);
            }
            char[] password = PASSWORD.toCharArray();
            return new SigningKey(alias, (KeyStore.PrivateKeyEntry) KeyStore.getInstance(store.toFile(), password)
                    .getEntry(alias, new KeyStore.PasswordProtection(password)));
        } catch (IOException | GeneralSecurityException | InterruptedException e) {
            throw new IllegalStateException("no key could be made", e);
        }
    }
}

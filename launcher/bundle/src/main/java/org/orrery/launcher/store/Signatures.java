package org.orrery.launcher.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Proves that one trusted key signed a whole jar. The JDK checks only the entries that a signature lists, as they are read, so it
 * would pass a jar to which an entry has been added, or from which one has been taken.
 *
 * <p>A key is trusted by the fingerprint of its own certificate. No chain and no date counts, as the clock may be wrong.
 */
final class Signatures {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)META-INF/[^/]+\\.SF");
    private static final Pattern SIGNATURE_BLOCK = Pattern.compile("(?i)META-INF/[^/]+\\.(RSA|DSA|EC)");
    private static final String WHOLE_MANIFEST = "-Digest-Manifest";
    private static final String CURE = "Sign it with jarsigner, after its last change.";

    private final JarFile jar;
    private final Path shownAs;

    private Signatures(JarFile jar, Path shownAs) {
        this.jar = jar;
        this.shownAs = shownAs;
    }

    /** Checks a file that has passed its {@link Inspection}, and that nobody is writing. */
    static void verify(Path file, Path shownAs, List<String> trustedKeys) throws StoreException {
        Set<String> trusted = trustedKeys.stream()
                .map(key -> key.replace(":", "").toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        try (JarFile jar = new JarFile(file.toFile(), true)) {
            new Signatures(jar, shownAs).verify(trusted);
        } catch (IOException | GeneralSecurityException | SecurityException | IllegalArgumentException e) {
            throw new StoreException(
                    shownAs + " does not match its signature: " + StoreException.reason(e) + ". " + CURE, e);
        }
    }

    private void verify(Set<String> trusted) throws IOException, GeneralSecurityException, StoreException {
        JarEntry manifest = jar.getJarEntry(JarFile.MANIFEST_NAME);
        Set<String> signers = manifest == null ? Set.of() : signersOf(manifest);
        if (manifest == null || signers.isEmpty()) {
            throw refusal("is not signed, or only by a method that Java no longer trusts");
        } else if (Collections.disjoint(signers, trusted)) {
            throw new StoreException(shownAs + " is signed by a key that is not among the trusted-keys: "
                    + String.join(" and ", signers) + ".");
        }
        signers.retainAll(trusted);
        byte[] manifestBytes = bytesOf(manifest);
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (SIGNATURE.matcher(entry.getName()).matches()) {
                requireWholeManifest(entry, manifestBytes);
            } else if (needsSigning(entry)) {
                signers.retainAll(signersOf(entry));
                if (signers.isEmpty()) {
                    throw refusal("holds " + entry.getName() + ", which its signature does not cover");
                }
            }
        }
        requireEveryListedEntry();
    }

    private static boolean needsSigning(JarEntry entry) {
        return !SIGNATURE_BLOCK.matcher(entry.getName()).matches() && (!entry.isDirectory() || entry.getSize() > 0);
    }

    /** The JDK is content if the sections that were signed match, which would let others be added. */
    private void requireWholeManifest(JarEntry signature, byte[] manifest)
            throws IOException, GeneralSecurityException, StoreException {
        Attributes headers = new Manifest(new ByteArrayInputStream(bytesOf(signature))).getMainAttributes();
        List<String> digests = headers.keySet().stream()
                .map(Object::toString)
                .filter(header -> header.endsWith(WHOLE_MANIFEST))
                .toList();
        boolean matches = !digests.isEmpty();
        for (String header : digests) {
            MessageDigest digest = MessageDigest.getInstance(header.replace(WHOLE_MANIFEST, ""));
            matches &=
                    Arrays.equals(digest.digest(manifest), Base64.getDecoder().decode(headers.getValue(header)));
        }
        if (!matches) {
            throw refusal("has another manifest than the one that was signed");
        }
    }

    private void requireEveryListedEntry() throws IOException, StoreException {
        for (Map.Entry<String, Attributes> section :
                jar.getManifest().getEntries().entrySet()) {
            boolean wasSigned = section.getValue().keySet().stream()
                    .anyMatch(header -> header.toString().endsWith("-Digest"));
            JarEntry entry = jar.getJarEntry(section.getKey());
            // Asked for a file, the JDK gives a folder of that name too.
            if (wasSigned && (entry == null || !entry.getName().equals(section.getKey()))) {
                throw refusal("lacks " + section.getKey() + ", which was there when it was signed");
            }
        }
    }

    /** The fingerprints of those who signed an entry, which the JDK knows only once it has been read to its end. */
    private Set<String> signersOf(JarEntry entry) throws IOException, GeneralSecurityException {
        try (InputStream in = jar.getInputStream(entry)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        Set<String> fingerprints = new TreeSet<>();
        for (CodeSigner signer : Objects.requireNonNullElse(entry.getCodeSigners(), new CodeSigner[0])) {
            // Anybody can put a trusted certificate further up the chain.
            Certificate own = signer.getSignerCertPath().getCertificates().get(0);
            byte[] encoded = own.getEncoded();
            fingerprints.add(Sha256.of(encoded, encoded.length));
        }
        return fingerprints;
    }

    private byte[] bytesOf(JarEntry entry) throws IOException, StoreException {
        if (entry.getSize() > Limits.STANDARD.manifestBytes()) {
            throw Limits.STANDARD.exceededBy(shownAs, "its " + entry.getName() + " has " + entry.getSize() + " bytes");
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return in.readAllBytes();
        }
    }

    private StoreException refusal(String cause) {
        return new StoreException(shownAs + " " + cause + ". " + CURE);
    }
}

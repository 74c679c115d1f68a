package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Reads a certificate and its key, as OpenSSL and most authorities write them. */
public final class Tls {

    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");
    private static final char[] NO_PASSWORD = {};

    private Tls() {}

    /** From {@code certificate.pem}, which may hold a chain, and {@code key.pem}. */
    public static SSLContext from(Path folder) throws IOException {
        Path chainFile = folder.resolve("certificate.pem");
        Path keyFile = folder.resolve("key.pem");
        for (Path file : List.of(chainFile, keyFile)) {
            if (!Files.isRegularFile(file)) {
                throw new IOException("TLS needs " + file + ", which is not there");
            }
        }
        try {
            Certificate[] chain = chainIn(chainFile);
            PrivateKey key = keyIn(keyFile, chain[0]);
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("console", key, NO_PASSWORD, chain);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, NO_PASSWORD);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(chainFile + " and " + keyFile + " cannot be used (" + e.getMessage() + ")", e);
        }
    }

    private static Certificate[] chainIn(Path file) throws IOException, GeneralSecurityException {
        try (InputStream in = Files.newInputStream(file)) {
            Certificate[] chain = CertificateFactory.getInstance("X.509")
                    .generateCertificates(in)
                    .toArray(Certificate[]::new);
            if (chain.length == 0) {
                throw new IOException(file + " holds no certificate");
            }
            return chain;
        }
    }

    private static PrivateKey keyIn(Path file, Certificate own) throws IOException, GeneralSecurityException {
        Matcher text = KEY.matcher(new String(Files.readAllBytes(file), UTF_8));
        if (!text.find()) {
            throw new IOException(file + " holds no key in the form BEGIN PRIVATE KEY, without a password."
                    + " openssl pkey converts the other forms");
        }
        String algorithm = own.getPublicKey().getAlgorithm();
        PrivateKey key = KeyFactory.getInstance(algorithm)
                .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(text.group(1))));
        // Otherwise the mistake would show only in the browser, as a handshake that fails.
        Signature proof = Signature.getInstance(
                switch (algorithm) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> algorithm;
                });
        proof.initSign(key);
        byte[] signature = proof.sign();
        proof.initVerify(own.getPublicKey());
        if (!proof.verify(signature)) {
            throw new IOException(file + " is not the key of the first certificate");
        }
        return key;
    }
}

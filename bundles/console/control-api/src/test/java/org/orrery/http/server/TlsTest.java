package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest extends Served {

    private static final String PASSWORD = "only-for-this-test";

    @ParameterizedTest
    @ValueSource(strings = {"RSA", "EC"})
    void servesWithACertificateAndItsKeyAndWithNoOtherKey(String algorithm) throws Exception {
        KeyStore store = selfSigned(algorithm);
        writePem("certificate.pem", "CERTIFICATE", store.getCertificate("own").getEncoded());
        writePem(
                "key.pem",
                "PRIVATE KEY",
                store.getKey("own", PASSWORD.toCharArray()).getEncoded());
        server.close();
        server = serve(Optional.of(Tls.from(folder.path())));

        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext client = SSLContext.getInstance("TLS");
        client.init(null, trust.getTrustManagers(), null);
        try (Socket socket = client.getSocketFactory().createSocket(LOOPBACK, server.port())) {
            socket.getOutputStream().write(head("GET /look", bearer("token")).getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 200");
        }
        assertThat(ask("GET /")).doesNotContain("HTTP");

        KeyPairGenerator others = KeyPairGenerator.getInstance(algorithm);
        others.initialize(algorithm.equals("RSA") ? 2048 : 256);
        writePem("key.pem", "PRIVATE KEY", others.generateKeyPair().getPrivate().getEncoded());
        assertThatThrownBy(() -> Tls.from(folder.path()))
                .hasMessageEndingWith("is not the key of the first certificate");
        writePem("key.pem", "ENCRYPTED PRIVATE KEY", new byte[9]);
        assertThatThrownBy(() -> Tls.from(folder.path())).hasMessageContaining("without a password");
    }

    @Test
    void namesTheFileThatIsMissing() {
        assertThatThrownBy(() -> Tls.from(folder.path())).hasMessageEndingWith("certificate.pem, which is not there");
    }

    private KeyStore selfSigned(String algorithm) throws Exception {
        Path file = state.resolve("store.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "own",
                        "-dname",
                        "CN=localhost",
                        "-keyalg",
                        algorithm,
                        "-keysize",
                        algorithm.equals("RSA") ? "2048" : "256",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    }

    private void writePem(String name, String label, byte[] content) throws IOException {
        folder.write(
                name,
                "-----BEGIN %s-----\r\n%s\r\n-----END %1$s-----\r\n"
                        .formatted(label, Base64.getMimeEncoder().encodeToString(content)));
    }
}

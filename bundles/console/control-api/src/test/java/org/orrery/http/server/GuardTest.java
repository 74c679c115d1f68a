package org.orrery.http.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest extends Served {

    @Test
    void servesPagesToAnyoneAndTheRestOnlyForAToken() throws IOException {
        assertThat(ask("GET /index.html")).startsWith("HTTP/1.1 200").contains("\"page\":\"index.html\"");
        assertThat(ask("GET /look")).startsWith("HTTP/1.1 401").containsIgnoringCase("WWW-Authenticate: Bearer");
        assertThat(ask("GET /look", bearer("token"))).startsWith("HTTP/1.1 200");
    }

    @Test
    void takesNoOtherTokenAndNoneInTheAddress() throws IOException {
        String token = bearer("token").replaceFirst(".* ", "");

        assertThat(ask("GET /look", "Authorization: Bearer " + token.substring(1)))
                .startsWith("HTTP/1.1 401");
        assertThat(ask("GET /look", "Authorization: Bearer " + token + "x")).startsWith("HTTP/1.1 401");
        assertThat(ask("GET /look", "Authorization: Bearer")).startsWith("HTTP/1.1 401");
        assertThat(ask("GET /look?token=" + token, "Cookie: token=" + token)).startsWith("HTTP/1.1 401");
    }

    @Test
    void letsTheSecondTokenOnlyRead() throws IOException {
        assertThat(ask("GET /look", bearer("read-token"))).startsWith("HTTP/1.1 200");
        assertThat(ask("POST /change", bearer("read-token")))
                .startsWith("HTTP/1.1 403")
                .contains("can only read");
        assertThat(changes).hasValue(0);
        assertThat(ask("POST /change", bearer("token"))).startsWith("HTTP/1.1 200");
    }

    @Test
    void keepsItsTokensForItsOwnerAndForTheNextStart() throws IOException {
        String full = bearer("token");
        String readOnly = bearer("read-token");
        Files.writeString(folder.path().resolve("read-token"), "");

        server.close();
        server = serve(Optional.empty());

        assertThat(ask("GET /look", full)).startsWith("HTTP/1.1 200");
        assertThat(ask("GET /look", readOnly)).startsWith("HTTP/1.1 401");
        assertThat(ask("GET /look", bearer("read-token"))).startsWith("HTTP/1.1 200");
        assertThat(Stream.of("", "token", "read-token"))
                .map(name -> PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(folder.path().resolve(name))))
                .containsExactly("rwx------", "rw-------", "rw-------");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9999, 200", "127.0.0.1, 200", "[::1]:80, 200", "RIG.example:8650, 200",
        "other.example, 403", "localhost.other.example, 403", "127.0.0.1.other.example, 403", "192.0.2.1, 403",
        "[2001:db8::1], 403", "[..], 403", "a b, 400", "'', 400"
    })
    void answersOnlyUnderItsOwnNames(String host, int status) throws IOException {
        assertThat(ask("GET /look", bearer("token"), "Host: " + host)).startsWith("HTTP/1.1 " + status);
        assertThat(ask("GET /index.html", "Host: " + host)).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"http://other.example", "http://localhost:3000", "null", "http://localhost:8650.other.example"})
    void refusesOtherOriginsEvenWithTheToken(String origin) throws IOException {
        String host = "Host: localhost:8650";

        assertThat(ask("POST /change", bearer("token"), host, "Origin: " + origin))
                .startsWith("HTTP/1.1 403");
        assertThat(ask("OPTIONS /change", host, "Origin: " + origin))
                .startsWith("HTTP/1.1 403")
                .doesNotContainIgnoringCase("Access-Control");
        assertThat(changes).hasValue(0);
        assertThat(ask("POST /change", bearer("token"), host, "Origin: http://localhost:8650"))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void doesNotTakeTheClientOfAProxyForALocalOne() throws IOException {
        assertThat(ask("GET /look", bearer("token"))).contains("\"local\":true");
        assertThat(ask("GET /look", bearer("token"), "Host: rig.example")).contains("\"local\":false");
        assertThat(ask("GET /look", bearer("token"), "X-Forwarded-For: 192.0.2.1"))
                .contains("\"local\":false");
    }

    @Test
    void letsNoScriptRunButItsOwnFilesAndNoPageFrameIt() throws IOException {
        assertThat(ask("GET /"))
                .contains("default-src 'self'; ", "frame-ancestors 'none'", "nosniff")
                .doesNotContain("unsafe-eval", "script-src");
    }
}

package org.orrery.http.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest extends Served {

    @Test
    void refusesABodyThatIsTooLongWhetherItSaysSoOrNot() throws IOException {
        Socket declared = open(head("POST /change", bearer("token"), "Content-Length: 11") + "x".repeat(11));
        Socket chunked = open(head("POST /change", bearer("token"), "Transfer-Encoding: chunked") + "b\r\n"
                + "x".repeat(11) + "\r\n0\r\n\r\n");

        assertThat(answerTo(declared)).startsWith("HTTP/1.1 413").contains("10 bytes");
        assertThat(answerTo(chunked)).startsWith("HTTP/1.1 413");
        assertThat(changes).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Length: 10\r\n\r\nhalf", "Transfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n"})
    void doesNotTakeABodyThatIsCutShortForAWholeOne(String rest) throws IOException {
        Socket client = open("POST /change HTTP/1.1\r\nHost: localhost\r\n" + bearer("token") + "\r\n" + rest);
        client.shutdownOutput();

        assertThat(answerTo(client)).isEmpty();
        assertThat(changes).hasValue(0);
    }

    @Test
    void carriesOutARequestOnceHoweverOftenItComesWithItsKey() throws IOException {
        String request = head("POST /change", bearer("token"), "Idempotency-Key: a", "Content-Length: 4");
        Socket cutShort = open(request + "ha");
        cutShort.shutdownOutput();
        answerTo(cutShort);

        List<Socket> twins = List.of(open(request + "half"), open(request + "half"));

        for (Socket twin : twins) {
            assertThat(answerTo(twin)).startsWith("HTTP/1.1 200").contains("\"length\":4");
        }
        assertThat(changes).hasValue(1);
        assertThat(ask("POST /change", bearer("read-token"), "Idempotency-Key: a"))
                .startsWith("HTTP/1.1 403");
        assertThat(ask("POST /change", bearer("token"), "Idempotency-Key: b")).contains("\"length\":0");
        assertThat(changes).hasValue(2);
    }

    @Test
    void refusesAMisspeltParameterAndAnotherMethod() throws IOException {
        assertThat(ask("POST /change?dry-run=true", bearer("token")))
                .startsWith("HTTP/1.1 400")
                .contains("It takes dryRun");
        assertThat(ask("GET /change", bearer("token")))
                .startsWith("HTTP/1.1 405")
                .contains("Allow: POST");
        assertThat(changes).hasValue(0);
    }

    @Test
    void refusesAnEndlessAddress() throws IOException {
        assertThat(ask("GET /" + "x".repeat(20_000))).startsWith("HTTP/1.1 413");
    }

    @Test
    void namesItsOwnFaultAndNeverEndsHalfAnAnswerAsIfItWereWhole() throws IOException {
        assertThat(ask("GET /break", bearer("token")))
                .startsWith("HTTP/1.1 500")
                .contains("planted");
        assertThat(ask("GET /break?late", bearer("token"))).endsWith("[1,\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET /lo", "POST /change HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5\r\n\r\n"})
    void cutsOffAClientThatStopsHalfWayThroughItsRequest(String start) throws IOException {
        Socket client = open(start);
        CompletableFuture<String> answer = CompletableFuture.supplyAsync(() -> {
            try {
                return answerTo(client);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });

        outlastPatienceUntil(answer::isDone);

        assertThat(answer.join()).doesNotStartWith("HTTP/1.1 200");
        assertThat(ask("GET /")).startsWith("HTTP/1.1 200");
    }

    @Test
    void holdsNothingBackForAClientThatDoesNotReadAndThenCutsItOff() throws IOException {
        stall();
        assertThat(poured).as("what the sockets themselves hold").hasValueLessThan(64 << 20);
        assertThat(ask("GET /")).startsWith("HTTP/1.1 200");

        outlastPatienceUntil(pourEnded::isDone);
    }

    @Test
    void closesThoughAClientDoesNotRead() throws IOException {
        stall();

        CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);

        await().atMost(Duration.ofMinutes(1)).until(() -> closed.isDone() && pourEnded.isDone());
    }

    @Test
    void turnsAwayClientsBeyondItsLimitAndServesAgainWhenTheyGo() throws IOException {
        List<Socket> crowd = new ArrayList<>();
        for (int i = 0; i < Server.MAX_REQUESTS; i++) {
            crowd.add(open("GET /lo"));
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> {
            crowd.add(open("GET /lo"));
            return ask("GET /").isEmpty();
        });

        for (Socket socket : crowd) {
            socket.close();
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> ask("GET /").startsWith("HTTP/1.1 200"));
    }

    private void stall() throws IOException {
        open(head("GET /pour", bearer("token")));
        AtomicLong before = new AtomicLong();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> poured.get() > 0 && before.getAndSet(poured.get()) == poured.get());
    }

    private void outlastPatienceUntil(BooleanSupplier condition) {
        await().atMost(Duration.ofMinutes(1)).until(() -> {
            server.cutOffStalled(System.nanoTime() + Duration.ofSeconds(11).toNanos());
            return condition.getAsBoolean();
        });
    }
}

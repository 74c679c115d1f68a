package org.orrery.runtime.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.TextLog;

class LivePlatformTest {
    private final ByteArrayOutputStream console = new ByteArrayOutputStream();

    @TempDir
    Path state;

    private LivePlatform platform;

    @BeforeEach
    void create() {
        platform = new LivePlatform(state, new PrintStream(console));
    }

    @AfterEach
    void close() {
        platform.close();
    }

    @Test
    void writesLinesOfAnyLengthAsUtf8() {
        String line = "35 \u00b0C \ud83d\ude80".repeat(9_000);
        TextLog log = platform.log("long.log", Long.MAX_VALUE);
        log.append(line);
        log.append("lone \ud83d");
        log.flush();
        assertThat(state.resolve("long.log")).content(StandardCharsets.UTF_8).isEqualTo(line + "\nlone ?\n");
    }

    @Test
    @Timeout(60)
    void losesOnlyConsoleOutputWhileNobodyReadsItAndSaysSo() {
        // A print stream writes under its target's monitor, so holding that is as good as a full pipe.
        synchronized (console) {
            for (int i = 0; i < 100_000; i++) {
                platform.console().append("line " + i);
                platform.console().flush();
            }
        }
        await().until(() -> console.toString(StandardCharsets.UTF_8).endsWith("left out while nobody was reading)\n"));
        assertThat(console.toString(StandardCharsets.UTF_8)).startsWith("line 0\nline 1\n");
    }

    @Test
    void setsAFullLogAsideAndKeepsItsLinesWhole() {
        TextLog log = platform.log("events.log", 10);
        for (String line : List.of("one", "two", "three", "four", "five")) {
            log.append(line);
            log.flush();
        }
        assertThat(state.resolve("events.log.1")).hasContent("three");
        assertThat(state.resolve("events.log")).hasContent("four\nfive");
    }

    @Test
    void appendsToTheLogOfAnEarlierRunAndFlushesItOnClosing() throws IOException {
        Files.writeString(state.resolve("events.log"), "before\n");
        platform.log("events.log", 1_000).append("after");
        platform.close();
        assertThat(state.resolve("events.log")).hasContent("before\nafter");
    }

    @Test
    void keepsTheLinesThatItCouldNotWriteAndTriesAgain() throws IOException {
        Path inTheWay = Files.createDirectory(state.resolve("events.log"));
        TextLog log = platform.log("events.log", 1_000);
        log.append("kept");
        assertThatThrownBy(log::flush).isInstanceOf(UncheckedIOException.class).hasMessageContaining("events.log");
        Files.delete(inTheWay);
        log.flush();
        assertThat(state.resolve("events.log")).hasContent("kept");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "..", "../up.log", "logs/a.log"})
    void refusesALogOutsideTheStateDirectory(String name) {
        assertThatThrownBy(() -> platform.log(name, 1)).hasMessageContaining("cannot name a log");
    }

    @Test
    void takesAnotherLimitOnlyFromOneWhoWrites() {
        TextLog first = platform.log("events.log", 1_000);
        TextLog second = platform.log("events.log", 10);
        for (String line : List.of("one", "two", "three")) {
            first.append(line);
            first.flush();
        }
        second.append("four");
        second.flush();
        assertThat(state.resolve("events.log.1")).hasContent("one\ntwo\nthree");
        assertThat(state.resolve("events.log")).hasContent("four");
    }
}

package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.Request;
import org.orrery.packed.Bytes;

class EventsTest extends Served {
    private static final Request FOLLOW = Request.of("events").with("follow", true);

    @Test
    void keepsEachEventOnOneLineAndItsArgumentsWhole() {
        system.log("a\n\"ü\"");

        assertThat(call("events").out())
                .isEqualTo("2030-01-31T12:00:00.000000Z ACTIVITY_HI oven.Said It said a \"ü\"\n");
        assertThat(call(Request.of("events").with("json", true)).out()).isEqualTo("""
                {"name":"oven.Said","time":"2030-01-31T12:00:00.000000Z","severity":"ACTIVITY_HI",\
                "text":"It said a \\"ü\\"","args":{"what":"a\\n\\"ü\\""}}
                """);
    }

    @Test
    void printsALongHistoryInOrderAndCountsWhatIsNoLongerKept() {
        system.historyDepth = 1000;
        system.log(numbers(0, 1500));

        Call call = call("events");

        assertThat(call.out().lines().map(line -> line.replaceAll(".* ", ""))).containsExactly(numbers(500, 1500));
        assertThat(call.err()).isEqualTo("Earlier events that are no longer kept: 500\n");
    }

    @Test
    void showsTheBytesOfAnEventThatItCannotDecode() {
        system.log(0x7001, Bytes.ofHex("0a0b"));
        system.log(FakeSystem.BASE, Bytes.ofHex("ff"));

        assertThat(call("events").out()).contains("UNKNOWN     0x7001", "[0a0b]", "ACTIVITY_HI oven.Said", "[ff]");
    }

    @Test
    void countsWhatAFollowerMissesAndEndsWithTheSystem() throws IOException {
        system.historyDepth = 10;
        Call call = following();

        system.log(numbers(0, 35));
        await().until(() -> call.out().endsWith("said 34\n"));
        system.log("last");
        server.close();

        assertThat(call.exitCode()).isZero();
        assertThat(call.out()).hasLineCount(12).endsWith("said last\n");
        assertThat(call.err()).startsWith("Events missed").endsWith(": 25\n");
    }

    @Test
    void followsALoggerThatWasStartedAgain() {
        system.log("one", "two");
        Call call = following();

        system.restartLogger();
        system.log("anew");

        await().untilAsserted(() -> assertThat(call.out()).hasLineCount(4).endsWith("said anew\n"));
    }

    @Test
    void skipsNothingOfALoggerThatWasStartedAgainAndHasPassedTheOldNumber() {
        Call call = following();

        synchronized (system) {
            system.restartLogger();
            system.log("one", "two", "three");
        }

        await().untilAsserted(() -> assertThat(call.out()).hasLineCount(4).endsWith("said three\n"));
    }

    @Test
    void stopsFollowingWhenItsPipeCloses() {
        Call call = following();

        call.closePipe();
        system.log("unread");

        assertThat(call.exitCode()).isZero();
        assertThat(call.err()).isEmpty();
    }

    @Test
    void keepsRoomForCommandsHoweverManyWantToFollow() {
        system.log("first");
        List<Call> followers = Stream.generate(() -> start(FOLLOW)).limit(16).toList();
        await().until(() -> followers.stream().noneMatch(call -> call.out().isEmpty()));

        assertThat(call(FOLLOW).err()).contains("16 clients are following");
        assertThat(call("cmd", "oven.Open").exitCode()).isZero();
    }

    private Call following() {
        system.log("first");
        Call call = start(FOLLOW);
        await().until(() -> call.out().endsWith("said first\n"));
        return call;
    }

    private static String[] numbers(int from, int to) {
        return IntStream.range(from, to).mapToObj(Integer::toString).toArray(String[]::new);
    }
}

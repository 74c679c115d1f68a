package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;
import org.orrery.control.wire.Request;
import org.orrery.model.Type;
import org.orrery.value.Values;

/** Each verb, after an update has taken the oven away. */
class ChangedDictionaryTest extends Served {
    @Test
    void stillPrintsAnEventThatHasGoneAndFollowsANewOne() {
        system.log("before");
        Call follower = start(Request.of("events").with("follow", true));
        await().until(() -> follower.out().contains("before"));

        system.replaceOvenWithGrill();
        system.log("late");
        system.log(FakeSystem.GRILL_BASE, Values.encode(new Type.Text(40), "after"));

        await().until(() -> follower.out().contains("after"));
        assertThat(follower.out())
                .containsSubsequence("oven.Said It said before", "oven.Said It said late", "grill.Said It said after")
                .isEqualTo(call("events").out());
    }

    @Test
    void knowsOnlyTheCommandsAndChannelsOfNow() {
        assertThat(call("cmd", "oven.Open").exitCode()).isZero();
        assertThat(call("tlm").out()).contains("oven.Temperature");

        system.replaceOvenWithGrill();

        assertThat(call("cmd", "oven.Open").err()).contains("is not a command");
        assertThat(call("cmd", "grill.Open").exitCode()).isZero();
        assertThat(call("tlm").out()).contains("grill.Temperature").doesNotContain("oven");
    }

    @Test
    void describesThePlanOfNow() {
        assertThat(call("graph").out()).startsWith("flowchart").contains("oven");
        String status = call("status").out().lines().findFirst().orElseThrow();

        system.replaceOvenWithGrill();

        assertThat(call(Request.of("graph").with("dot", true)).out())
                .startsWith("digraph")
                .contains("grill")
                .doesNotContain("oven");
        assertThat(call("status").out()).doesNotStartWith(status);
        assertThat(call("dict", "csv").err()).contains("does not know the format csv");
    }
}

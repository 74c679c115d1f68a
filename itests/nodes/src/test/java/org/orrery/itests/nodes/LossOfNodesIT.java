package org.orrery.itests.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.nodes.NodeProcess.eventually;

import java.nio.file.Files;
import java.security.SecureRandom;
import org.junit.jupiter.api.Test;
import org.orrery.itests.nodes.NodeProcess.Totals;

class LossOfNodesIT extends Processes {
    /** Long enough that a busy machine loses no node of itself. */
    private static final String TIMEOUT = "--set=network.timeout=4s";

    @Test
    void rejoinsOverSharedMemoryWhenEitherIsKilledAndStartedAgain() throws Exception {
        NodeProcess one = start("one", TIMEOUT).ready();
        assertThat(one.console()).contains("the node one of pair is running, and waits for two");
        assertThat(one.refusal("cmd", "hearer.Mark")).startsWith("No_Response");
        NodeProcess two = start("two", TIMEOUT);
        Totals met = settled(one);
        long meetingsBefore = meetings(one);
        talk(one, 500);

        two.kill();
        assertThat(one.refusal("cmd", "hearer.Mark")).startsWith("No_Response");
        eventually(() -> one.events().contains("one-to-two.Node_Lost two is lost"));
        long ticks = one.value("talker.Ticks");
        one.awaitValue("talker.Ticks", now -> now > ticks + 10);
        Totals alone = one.totals("two");
        long heardBefore = one.value("hearer.Heard");
        assertThat(alone.delivered() + alone.unconfirmed()).isGreaterThanOrEqualTo(heardBefore);

        two = start("two", TIMEOUT).ready();
        eventually(() -> one.isJoinedBy("two"));
        one.succeed("cmd", "hearer.Mark");
        one.awaitValue("hearer.Marks", marks -> marks == 1);
        talk(one, 500);
        long said = hush(one);

        // Besides the talk: one registration at each meeting, and the two commands since the first.
        NodeProcess second = two;
        eventually(() -> one.totals("two").unconfirmed() == alone.unconfirmed());
        Totals end = one.totals("two");
        long meetings = meetings(one) - meetingsBefore;
        assertThat(end.sent() - met.sent()).isEqualTo(said + meetings + 2);
        assertThat(end.delivered() - alone.delivered())
                .isEqualTo(second.totals("one").received());
        one.awaitValue("hearer.Heard", heard -> heard == second.totals("one").received() - meetings - 1);
        assertThat(end.lost()).isPositive();
        assertThat(one.value("hearer.Wrong")).isZero();

        long farTicks = one.value("hearer.Ticks");
        one.kill();
        two.awaitConsole("Lost the node one");
        NodeProcess reborn = start("one", TIMEOUT).ready();
        reborn.awaitValue("hearer.Marks", marks -> marks == 1);
        assertThat(reborn.value("hearer.Ticks")).isGreaterThan(farTicks + 50);
        eventually(() -> reborn.events().contains("two-to-one.Node_Lost one is lost"));
        reborn.succeed("cmd", "hearer.Mark");
    }

    @Test
    void runsNothingThatWaitedOutAPauseOverUdpWithAKeyAndTheFirstNodeStartedLast() throws Exception {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        String[] options = {UDP, TIMEOUT, "--set=network.key-file=" + Files.write(folder.resolve("nodes.key"), key)};
        NodeProcess two = start("two", options).ready();
        NodeProcess one = start("one", options).ready();
        Totals met = settled(one);
        long meetingsBefore = meetings(one);
        talk(one, 500);

        two.signal("STOP");
        try {
            assertThat(one.refusal("cmd", "hearer.Mark")).startsWith("No_Response");
        } finally {
            two.signal("CONT");
        }
        talk(one, 2_000);
        long said = hush(one);
        Totals end = settled(one);

        long meetings = meetings(one) - meetingsBefore;
        assertThat(meetings).isPositive();
        assertThat(end.sent() - met.sent()).isEqualTo(said + meetings + 1);
        assertThat(end.delivered()).isEqualTo(two.totals("one").received());
        long lostWords = end.lost() - met.lost() - 1;
        assertThat(lostWords).isPositive();
        one.awaitValue("hearer.Heard", heard -> heard == said - lostWords);
        assertThat(one.value("hearer.Marks")).isZero();
        assertThat(one.value("hearer.Wrong")).isZero();

        two.succeed("stop");
        eventually(() -> one.events().contains("two is lost: it has stopped"));
    }

    private static long meetings(NodeProcess one) {
        one.awaitValue("one-to-two.Sent", sent -> sent > 0);
        return one.events()
                .lines()
                .filter(line -> line.contains("one-to-two.Node_Joined"))
                .count();
    }
}

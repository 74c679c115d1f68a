package org.orrery.itests.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.nodes.Assemblies.HEARER;
import static org.orrery.itests.nodes.NodeProcess.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.SigningKey;

class RemoteSwapIT extends Processes {
    private static final SigningKey KEY = SigningKey.named("release");

    @Test
    void swapsOnlyASignedJarOnAnotherNodeDuringTrafficAndEndsTheTrialOnBoth() throws Exception {
        String[] options = {PATIENT, "--set=updater.trusted-keys=" + KEY.fingerprint()};
        NodeProcess one = start("one", options);
        NodeProcess two = start("two", options);
        Draft wider = HEARER.version(2).adding("""
                @Command(kind = GUARDED)
                void markTwice() { marks += 2; }
                @Command(kind = GUARDED)
                void crash() { throw new IllegalStateException("asked for"); }
                """);
        String signed =
                Files.write(folder.resolve("signed.jar"), KEY.sign(wider.jar())).toString();
        settled(one.ready());
        two.ready();
        talk(one, 100);

        assertThat(one.refusal("swap", wider.jar().toString()))
                .contains("the node two refuses", "Only a signed jar goes from one node to another");
        assertThat(two.refusal("swap", signed)).contains("make it on the first, one");
        assertThat(one.succeed("status") + two.succeed("status")).doesNotContain("on trial");

        assertThat(one.succeed("swap", signed)).contains("Also on two.", "hearer");
        one.succeed("cmd", "hearer.Mark_Twice");
        one.awaitValue("hearer.Marks", marks -> marks == 2);
        assertThat(one.value("hearer.Version")).isEqualTo(2);

        one.succeed("rollback");
        one.awaitValue("hearer.Version", version -> version == 1);

        one.succeed("swap", signed);
        assertThat(one.refusal("cmd", "hearer.Crash")).startsWith("Failure");
        eventually(() -> one.events().contains("the trial has ended on two"));
        assertThat(one.refusal("cmd", "hearer.Mark_Twice")).contains("is not a command");

        one.succeed("swap", signed);
        assertThat(one.succeed("confirm")).contains("Confirmed specimen.hearer");
        assertThat(two.succeed("status")).doesNotContain("on trial");
        talk(one, 100);
        assertNothingLost(one, two);

        two.succeed("stop");
        assertThat(two.exitCode()).isZero();
        assertThat(one.refusal("swap", signed)).contains("the node two is down");
        start("two", options).ready();
        eventually(() -> one.isJoinedBy("two"));
        one.succeed("cmd", "hearer.Mark_Twice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"one", "two"})
    void endsATrialWhenEitherNodeRestartsSoThatTheyMeetAgain(String restarted) throws Exception {
        String[] options = {PATIENT, "--set=updater.trusted-keys=" + KEY.fingerprint()};
        Map<String, NodeProcess> nodes =
                new HashMap<>(Map.of("one", start("one", options), "two", start("two", options)));
        Path jar = HEARER.version(2)
                .adding("@Command(kind = GUARDED) void markTwice() { marks += 2; }")
                .jar();
        settled(nodes.get("one").ready());
        nodes.get("two").ready();
        nodes.get("one")
                .succeed(
                        "swap",
                        Files.write(folder.resolve("signed.jar"), KEY.sign(jar)).toString());
        assertThat(nodes.get("two").refusal("confirm")).contains("confirm it on the first, one");

        nodes.get(restarted).succeed("stop");
        assertThat(nodes.get(restarted).exitCode()).isZero();
        nodes.put(restarted, start(restarted, options).ready());

        eventually(() -> nodes.get("one").isJoinedBy("two"));
        nodes.get("one").awaitValue("hearer.Version", version -> version == 1);
        assertThat(nodes.values()).noneMatch(node -> node.succeed("status").contains("on trial"));
    }
}

package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A sequence from its check to its end, as a user takes it there. */
class SequencesIT extends Packaged {

    @BeforeEach
    void writeTheAssembly() throws IOException {
        Files.writeString(folder.resolve("assembly.yaml"), "name: mine\nfeatures: [sequences]");
    }

    @Test
    void checksSequencesWithNoSystemRunning() throws IOException {
        Files.createDirectory(folder.resolve("day"));
        Files.writeString(folder.resolve("day/good.SEQ"), "R00:00:01 router.Noop\ncall ../Ping.txt");
        Files.writeString(folder.resolve("ping.txt"), "router.Noop_Arg 7");
        Files.writeString(folder.resolve("bad.txt"), "router.Nop\nrouter.Noop\nrouter.Noop_Arg 1000");

        assertThat(succeed("check", "day/good.SEQ"))
                .isEqualTo("No errors in day/good.SEQ: 2 commands in 2 files, for mine.\n");
        assertThat(fail(1, "check", "assembly.yaml", "lost.seq", "--sequence", "bad.txt")
                        .err()
                        .lines())
                .containsExactly(
                        "lost.seq: lost.seq does not exist.",
                        "bad.txt:1: router.Nop is not a command. Did you mean router.Noop?",
                        "bad.txt:3: router.Noop_Arg, argument Value: 1000 is not a whole number from 0 to 999.");
        Files.writeString(folder.resolve("bad.PRM"), "router.Gain 2");
        assertThat(fail(1, "check", "bad.PRM").err()).startsWith("bad.PRM:1: ");
        assertThat(fail(2, "check", "assembly.yaml", "bad.txt").err()).contains("put --sequence before it");
    }

    @Test
    void runsASafingSequenceThatEndsAnother() throws IOException {
        Path files =
                Files.createDirectories(folder.resolve(".orrery/files/safing")).getParent();
        Files.writeString(files.resolve("long.seq"), """
                router.Noop_Arg 7
                wait until router.Noop_Arg_Last_Value == 7 within 1 min
                sequencer.Run safing/end.seq
                wait 1 h
                """);
        Files.writeString(files.resolve("safing/end.seq"), "sequencer.Cancel_All");
        Child system = start("run").awaitOutput("Orrery ready");

        succeed("cmd", "sequencer.Run", "long.seq");

        assertThat(system.awaitOutput("Completed safing/end.seq").out()).contains("Cancelled long.seq");
    }
}

package org.orrery.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.Request;
import picocli.CommandLine;

class GrammarTest {
    private static final Path FOLDER = Path.of("/home/rig");

    @Test
    void startsTheJarAndTheAssemblyOfASwapFromTheUsersFolder() {
        assertThat(request(new SwapPhrase(), "target/a.jar", "--assembly", "../b.yaml", "--dry-run"))
                .isEqualTo(Request.of("swap", "/home/rig/target/a.jar")
                        .with("assembly", "/home/rig/../b.yaml")
                        .with("dry-run", true)
                        .with("json", false));
        assertThat(request(new SwapPhrase(), "/a.jar", "--json"))
                .isEqualTo(Request.of("swap", "/a.jar").with("dry-run", false).with("json", true));
    }

    @Test
    void keepsTheOverridesOfAnApplyWholeAndInOrder() {
        assertThat(request(new ApplyPhrase(), "--set", "b=[1, 2]", "k.yaml", "--set=a=x=y", "--reset"))
                .isEqualTo(Request.of("apply", "/home/rig/k.yaml", "b=[1, 2]", "a=x=y")
                        .with("reset", true)
                        .with("dry-run", false)
                        .with("json", false));
    }

    private static Request request(Phrase phrase, String... words) {
        Grammar.configure(new CommandLine(phrase)).parseArgs(words);
        return phrase.request(FOLDER);
    }
}

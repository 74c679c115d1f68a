package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.orrery.file.FileException;

class BenchFilesTest {
    private final Bench<Scribe, Object> bench = Bench.of(Scribe.class).start();

    @Test
    void carriesAnOpenFileThroughASwapAndKeepsItForTheNextStart() throws FileException {
        bench.command("Add", 7);
        bench.swap();
        assertThat(bench.files().list("")).isEmpty();
        bench.command("Add", 0);
        bench.disk().cutPower();
        assertThat(Bench.of(Scribe.class).disk(bench.disk()).start().files().read("notes", 2))
                .containsExactly(7, 0);
    }

    @Test
    void discardsADraftWhenItsComponentStops() {
        bench.command("Add", 7);
        assertThat(bench.disk().paths()).hasSize(1);
        bench.stop();
        assertThat(bench.disk().paths()).isEmpty();
    }
}

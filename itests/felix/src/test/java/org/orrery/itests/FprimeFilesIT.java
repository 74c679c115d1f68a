package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** Files over the F Prime link, with a real socket and a real disk. */
public class FprimeFilesIT extends OnFelix {
    private Operator operator;
    private FprimeGround ground;

    /** The receiver's queue is small, so that the ground is held back, and no stall of the machine outlasts the patience. */
    @Before
    public void connect() throws Exception {
        operator = startWith("fprime, fprime-files", """
                instances:
                  fprime-link: {config: {mode: Listen, port: 0}}
                  fprime-deframer: {config: {file-patience: 10 min}}
                  fprime-file-uplink: {queue-size: 32768}
                """);
        ground = new FprimeGround(operator);
    }

    @After
    public void disconnect() throws IOException {
        ground.close();
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() == 0);
    }

    @Test
    public void carriesTwoLargeFilesUpBackToBackAndDownAgainWithoutTheSharedBuffers() throws Exception {
        byte[] first = content(700_001);
        byte[] second = content(600_002);

        ground.sendFile("/first.bin", first, FprimeGround.checksum(first));
        ground.sendFile("/seq/second.bin", second, FprimeGround.checksum(second));
        ground.order("router.Noop");
        assertThat(FprimeGround.text(ground.awaitEvent("fprime-file-uplink.File_Received")))
                .isEqualTo("first.bin");
        ground.awaitEvent("fprime-file-uplink.File_Received");
        ground.order("files.Move", "seq/second.bin", "second.bin");

        assertThat(folder.getRoot().toPath().resolve("files/first.bin")).hasBinaryContent(first);
        assertThat(ground.download("second.bin")).isEqualTo(second);
        assertThat(operator.instance("fprime-queue").queue().refused()).isZero();
        assertThat(operator.events()).noneMatch(event -> event.startsWith("buffers."));
    }

    @Test
    public void keepsTheOldFileWhenAChangedOneComesAndNeverLeavesItsFolder() throws Exception {
        byte[] good = content(5000);
        byte[] changed = good.clone();
        changed[2500]++;
        ground.upload("/a.jar", good);
        Path state = folder.getRoot().toPath();
        Path outside = Files.createDirectory(state.resolve("outside"));
        Files.createSymbolicLink(state.resolve("files/link"), outside);

        ground.sendFile("/a.jar", changed, FprimeGround.checksum(good));
        ground.sendFile("/../outside/a.jar", good, FprimeGround.checksum(good));
        ground.sendFile("/link/a.jar", good, FprimeGround.checksum(good));
        for (String path : List.of("a.jar", "../outside/a.jar", "link/a.jar")) {
            assertThat(FprimeGround.text(ground.awaitEvent("fprime-file-uplink.Upload_Failed")))
                    .isEqualTo(path);
        }

        assertThat(ground.succeeds("files.Move", "a.jar", "link/a.jar")).isFalse();
        assertThat(outside).isEmptyDirectory();
        assertThat(ground.download("a.jar")).isEqualTo(good);
    }

    private static byte[] content(int size) {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        return content;
    }
}

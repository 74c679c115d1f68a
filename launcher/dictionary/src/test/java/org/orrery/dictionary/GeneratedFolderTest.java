package org.orrery.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedFolderTest {
    private static final Map<String, String> FIRST =
            Map.of("pom.xml", "pom 1", "etc/a.yaml", "a 1", "mdb/a.xml", "mdb 1");

    @TempDir
    Path folder;

    @Test
    void replacesAndRemovesItsOwnFilesAndLeavesAllOthers() throws Exception {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        update(FIRST);

        assertThat(update(Map.of("pom.xml", "pom 2", "mdb/b.xml", "mdb 2"))).isEmpty();

        assertThat(contents()).isEqualTo(Map.of("notes.txt", "mine", "pom.xml", "pom 2", "mdb/b.xml", "mdb 2"));
    }

    @Test
    void writesNothingWhenAFileOfTheUsersIsInTheWay() throws Exception {
        Files.writeString(folder.resolve("pom.xml"), "mine");

        assertThatThrownBy(() -> update(FIRST))
                .hasMessageContaining("pom.xml was not written by Orrery")
                .hasMessageContaining("choose another folder");
        assertThat(contents()).isEqualTo(Map.of("pom.xml", "mine"));
    }

    @Test
    void keepsAnEditForAsLongAsThereIsNothingNewForThatFile() throws Exception {
        update(FIRST);
        Files.writeString(folder.resolve("pom.xml"), "edited");

        assertThat(update(Map.of("pom.xml", "pom 1", "mdb/a.xml", "mdb 2"))).containsExactly(folder.resolve("pom.xml"));
        assertThatThrownBy(() -> update(Map.of("pom.xml", "pom 2", "mdb/a.xml", "mdb 3")))
                .hasMessageContaining("pom.xml has been edited");

        assertThat(contents()).isEqualTo(Map.of("pom.xml", "edited", "mdb/a.xml", "mdb 2"));
    }

    @Test
    void leavesAnEditedFileThatItNoLongerWrites() throws Exception {
        update(FIRST);
        Files.writeString(folder.resolve("etc/a.yaml"), "edited");

        update(Map.of());

        assertThat(contents()).isEqualTo(Map.of("etc/a.yaml", "edited"));
    }

    @Test
    void takesALinkForTheUsersEvenIfItLeadsNowhere() throws Exception {
        Files.createSymbolicLink(folder.resolve("pom.xml"), folder.resolve("absent"));

        assertThatThrownBy(() -> update(FIRST)).hasMessageContaining("pom.xml was not written by Orrery");
    }

    @Test
    void removesNothingOutsideTheFolderWhateverTheLedgerSays() throws Exception {
        Path inner = folder.resolve("inner");
        new GeneratedFolder(inner).update(Map.of("same", "text"));
        Files.writeString(folder.resolve("same"), "text");
        Path ledger = inner.resolve(".orrery-files");
        Files.writeString(ledger, Files.readString(ledger).replace("same", "../same"));

        new GeneratedFolder(inner).update(Map.of());

        assertThat(folder.resolve("same")).hasContent("text");
    }

    private List<Path> update(Map<String, String> files) throws Exception {
        return new GeneratedFolder(folder).update(files);
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file).toString(), Files.readString(file));
            }
        }
        contents.remove(".orrery-files");
        return contents;
    }
}

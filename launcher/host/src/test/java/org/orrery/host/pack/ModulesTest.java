package org.orrery.host.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulesTest {
    @TempDir
    Path folder;

    interface Library {
        java.sql.Connection connect(org.w3c.dom.Document settings);

        default String label() {
            return "only text: java.awt.Color";
        }
    }

    @Test
    void findsWhatAClassRefersTo() throws IOException {
        assertThat(neededBy(zip("Library.class", library())))
                .containsExactly("java.base", "java.sql", "java.xml", "jdk.unsupported");
    }

    @Test
    void looksIntoAJarWithinABundle() throws IOException {
        assertThat(neededBy(zip("lib/inner.jar", zip("Library.class", library()))))
                .contains("java.sql");
    }

    @Test
    void findsWhatOnlyTheManifestImports() throws IOException {
        String manifest = "Import-Package: org.example;version=\"[1,2)\",javax.na\n ming\n";

        assertThat(neededBy(zip(JarFile.MANIFEST_NAME, manifest.getBytes(UTF_8))))
                .containsExactly("java.base", "java.naming", "jdk.unsupported");
    }

    private Set<String> neededBy(byte[] jar) throws IOException {
        Modules modules = new Modules();
        modules.scan(Files.write(folder.resolve("test.jar"), jar));
        return modules.needed();
    }

    private static byte[] library() throws IOException {
        try (InputStream bytes = Library.class.getResourceAsStream("ModulesTest$Library.class")) {
            return bytes.readAllBytes();
        }
    }

    private static byte[] zip(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content);
        }
        return bytes.toByteArray();
    }
}

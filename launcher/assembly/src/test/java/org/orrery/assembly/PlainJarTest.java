package org.orrery.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.assembly.jar.PlainJar;
import org.orrery.descriptor.Descriptors;

class PlainJarTest {
    @TempDir
    Path folder;

    @Test
    void isNamedByMavensNoteElseByItsModuleNameElseByItsFirstPackage() throws IOException {
        String manifest = "Automatic-Module-Name: the.module\nImplementation-Version: v7\n";
        String note = "groupId=com.example\nartifactId=my-lib\nversion=2.01-rc.1";

        assertThat(read(Map.of(
                        "META-INF/maven/g/a/pom.properties", note, JarFile.MANIFEST_NAME, manifest, "a/B.class", "")))
                .map(jar -> jar.symbolicName() + " " + jar.version())
                .contains("com.example.my-lib 2.1.0.rc_1");
        assertThat(read(Map.of(JarFile.MANIFEST_NAME, manifest, "a/B.class", "")))
                .map(jar -> jar.symbolicName() + " " + jar.version())
                .contains("the.module 0.0.0");
        assertThat(read(Map.of("z/A.class", "", "b/c/D.class", "")))
                .map(PlainJar::symbolicName)
                .contains("b.c");
    }

    @Test
    void aBundleAJarWithComponentsAndOneWithoutPackagesAreNotPlain() throws IOException {
        assertThat(read(Map.of(JarFile.MANIFEST_NAME, "Bundle-SymbolicName: b", "a/B.class", "")))
                .isEmpty();
        assertThat(read(Map.of(Descriptors.pathOf("a.B"), "{}", "a/B.class", "")))
                .isEmpty();
        assertThat(read(Map.of("B.class", "", "a/B.java", "", "java/lang/C.class", "", "BOOT-INF/D.class", "")))
                .isEmpty();
    }

    @Test
    void wrapsToTheSameBytesWithEveryPackageExportedAndNoSignature() throws IOException {
        Path plain = write(Map.of(
                JarFile.MANIFEST_NAME,
                "Multi-Release: true\nimport-package: gone\nImplementation-Version: 3\n",
                "META-INF/KEY.SF",
                "",
                "META-INF/versions/11/c/D.class",
                "",
                "a/b/C$1.class",
                "code",
                "data/table.txt",
                "1"));

        assertThat(PlainJar.wrap(plain, folder.resolve("one.jar"))).isTrue();
        PlainJar.wrap(plain, folder.resolve("two.jar"));

        assertThat(folder.resolve("one.jar")).hasSameBinaryContentAs(folder.resolve("two.jar"));
        assertThat(PlainJar.wrap(folder.resolve("one.jar"), folder.resolve("again.jar")))
                .isFalse();
        try (JarFile bundle = new JarFile(folder.resolve("one.jar").toFile())) {
            Attributes headers = bundle.getManifest().getMainAttributes();
            assertThat(headers.getValue("Export-Package")).isEqualTo("a.b;c;version=3.0.0");
            assertThat(headers.getValue("Import-Package")).isNull();
            assertThat(bundle.isMultiRelease()).isTrue();
            assertThat(bundle.getEntry("META-INF/KEY.SF")).isNull();
            assertThat(bundle.getInputStream(bundle.getEntry("a/b/C$1.class"))).hasContent("code");
        }
    }

    private Optional<PlainJar> read(Map<String, String> entries) throws IOException {
        try (ZipFile jar = new ZipFile(write(entries).toFile())) {
            return PlainJar.of(jar);
        }
    }

    private Path write(Map<String, String> entries) throws IOException {
        Path jar = folder.resolve("plain.jar");
        Bench.zip(
                jar,
                entries.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().getBytes(UTF_8))));
        return jar;
    }
}

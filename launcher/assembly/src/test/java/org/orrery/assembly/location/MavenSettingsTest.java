package org.orrery.assembly.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavenSettingsTest {
    @TempDir
    Path folder;

    private final Properties system = new Properties();
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void makeUser() {
        system.setProperty("user.home", folder.resolve("user").toString());
    }

    @Test
    void eachSettingComesBeforeThoseThatMavenPutsAfterIt() throws IOException {
        assertThat(found()).isEqualTo(folder.resolve("user/.m2/repository"));

        environment.put("MAVEN_HOME", folder.resolve("maven").toString());
        write(
                "maven/conf/settings.xml",
                "<settings><localRepository>${env.MAVEN_HOME}/all</localRepository></settings>");
        write("user/.m2/settings.xml", "<settings><!-- <localRepository>/old</localRepository> --></settings>");
        assertThat(found()).isEqualTo(folder.resolve("maven/all"));

        write("user/.m2/settings.xml", """
                <settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">
                  <localRepository>
                    ${user.home}/my jars
                  </localRepository>
                </settings>""");
        assertThat(found()).isEqualTo(folder.resolve("user/my jars"));

        environment.put("MAVEN_OPTS", "-Xmx1g -Dmaven.repo.local=" + folder.resolve("opts") + " -ea");
        assertThat(found()).isEqualTo(folder.resolve("opts"));

        write("project/.mvn/maven.config", "# -Dmaven.repo.local=old\r\n-B\r\n-Dmaven.repo.local=\"own jars\"\r\n");
        assertThat(found()).isEqualTo(folder.resolve("project/own jars"));

        system.setProperty("maven.repo.local", folder.resolve("given").toString());
        assertThat(found()).isEqualTo(folder.resolve("given"));
    }

    @Test
    void settingsThatCannotBeReadAreNotPassedOver() throws IOException {
        write("user/.m2/settings.xml", "<settings><localRepository>");

        assertThatThrownBy(this::found).hasMessageContaining("settings.xml cannot be read");
    }

    private Path found() throws IOException {
        return new MavenSettings(folder.resolve("project/assemblies"), system, environment)
                .repository()
                .folder();
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }
}

package org.orrery.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;

class ContainerTest {

    @Test
    void sharesThePackageInTheVersionThatItsBundleExports() throws Exception {
        try (InputStream in = Files.newInputStream(Path.of("../api/target/classes/META-INF/MANIFEST.MF"))) {
            assertThat(new Manifest(in).getMainAttributes().getValue("Export-Package"))
                    .isEqualTo(Container.SHARED_PACKAGE);
        }
    }
}

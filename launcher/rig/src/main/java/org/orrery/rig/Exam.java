package org.orrery.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.orrery.container.Container;
import org.orrery.embed.Embedding;

/**
 * Configures Pax Exam's native container for a {@link Rig}.
 *
 * <pre>{@code
 * @RunWith(PaxExam.class)
 * public class ThermalIT {
 *     @Inject BundleContext context;
 *
 *     @Configuration
 *     public Option[] configure() { return Exam.options(); }
 *
 *     @Test
 *     public void takesASetPoint() {
 *         try (Rig rig = Rig.of("thermal.yaml").startIn(context)) {
 *             rig.send("thermostat.Set_Point", 35);
 *         }
 *     }
 * }
 * }</pre>
 */
public final class Exam {

    private static @Nullable List<Path> bootBundles;

    private Exam() {}

    /** JUnit, Orrery's boot bundles and the packages that a rig shares with the test, and then any options of your own. */
    public static Option[] options(Option... more) {
        Stream<Option> framework = Stream.of(
                CoreOptions.junitBundles(),
                CoreOptions.systemPackages(Container.SHARED_PACKAGE, "org.orrery.embed", "org.orrery.rig"),
                CoreOptions.systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level")
                        .value("WARN"),
                CoreOptions.frameworkProperty("felix.bootdelegation.implicit").value("false"));
        Stream<Option> boot =
                bootBundles().stream().map(jar -> CoreOptions.bundle(jar.toUri().toString()));
        return Stream.of(framework, boot, Stream.of(more))
                .flatMap(options -> options)
                .toArray(Option[]::new);
    }

    /** Pax Exam reads them whenever it starts a framework, so they stay until the JVM ends. */
    private static synchronized List<Path> bootBundles() {
        if (bootBundles == null) {
            try {
                Path folder = Files.createTempDirectory("orrery-exam");
                Embedding.unpack(folder);
                try (Stream<Path> all = Files.walk(folder)) {
                    all.forEach(entry -> entry.toFile().deleteOnExit());
                }
                bootBundles = Container.bootBundles(folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return bootBundles;
    }
}

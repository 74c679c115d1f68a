package org.orrery.itests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemPackage;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.Launcher;
import org.orrery.launch.RunningSystem;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** A Felix with the bundles that the host boots. Each test starts a system in it, which is stopped afterwards. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public abstract class OnFelix {
    static final Path INSTALLATION = Path.of(System.getProperty("orrery.installation"));
    static final Path HOME = INSTALLATION.resolve("home");
    static final Path BUNDLES = Path.of("target", "bundles").toAbsolutePath();

    /** Every port of the demo. No other test of this module lists them. */
    private static final List<String> FREE_DEMO_PORTS = List.of(
            "ccsds-link.port=0",
            "fprime-link.mode=Listen",
            "fprime-link.port=0",
            "secure-ccsds-link.port=0",
            "console.port=0");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Inject
    protected BundleContext context;

    @Inject
    protected Launcher launcher;

    final ByteArrayOutputStream console = new ByteArrayOutputStream();
    private RunningSystem running;

    @Configuration
    public Option[] configure() throws IOException {
        List<Path> jars = new ArrayList<>(List.of(
                INSTALLATION.resolve("lib/orrery-launch.jar"),
                BUNDLES.resolve("assertj-core.jar"),
                BUNDLES.resolve("byte-buddy.jar")));
        try (Stream<Path> boot = Files.list(INSTALLATION.resolve("boot"))) {
            boot.forEach(jars::add);
        }
        return Stream.concat(
                        Stream.of(
                                junitBundles(),
                                systemPackage("org.orrery.itests.workshop"),
                                systemPackage("org.orrery.itests.serial"),
                                systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level")
                                        .value("WARN"),
                                frameworkProperty(Constants.FRAMEWORK_BSNVERSION)
                                        .value(Constants.FRAMEWORK_BSNVERSION_MULTIPLE),
                                frameworkProperty("felix.bootdelegation.implicit")
                                        .value("false")),
                        jars.stream().map(jar -> bundle(jar.toUri().toString())))
                .toArray(Option[]::new);
    }

    @After
    public void stopInOrder() {
        if (running != null) {
            assertThat(running.stop()).isEmpty();
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().startsWith("orrery-"));
        }
    }

    Operator start(Path assembly, String... overrides) throws Exception {
        running = launcher.start(new LaunchOptions(
                assembly,
                HOME,
                folder.getRoot().toPath(),
                List.of(overrides),
                new PrintStream(console, true, StandardCharsets.UTF_8)));
        return new Operator(context, running);
    }

    /** Starts an assembly that has the core feature, the test components and these lines. */
    Operator start(String lines, Path... moreBundles) throws Exception {
        return startWith("core", lines, moreBundles);
    }

    Operator startWith(String features, String lines, Path... moreBundles) throws Exception {
        return start(assembly(features, lines, moreBundles));
    }

    /** Writes the test's one assembly file. */
    Path assembly(String features, String lines, Path... moreBundles) throws IOException {
        String jars = Stream.concat(Stream.of(BUNDLES.resolve("orrery-test-components.jar")), Stream.of(moreBundles))
                .map(jar -> "'" + jar + "'")
                .collect(joining(", "));
        Path assembly = folder.getRoot().toPath().resolve("test.yaml");
        return Files.writeString(
                assembly, "name: test\nfeatures: [" + features + "]\nbundles: [" + jars + "]\n" + lines);
    }

    /** The demo, with its links on ports of their own. */
    Operator startDemo(String... overrides) throws Exception {
        return start(HOME.resolve("demo.yaml"), withFreePorts(overrides));
    }

    static String[] withFreePorts(String... overrides) {
        return Stream.concat(FREE_DEMO_PORTS.stream(), Stream.of(overrides)).toArray(String[]::new);
    }

    Bundle bundleNamed(String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(candidate -> symbolicName.equals(candidate.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }
}

package org.orrery.itests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.itests.workshop.Specimens.COUNTER;
import static org.orrery.itests.workshop.Specimens.FIXES;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Probe;
import org.orrery.itests.workshop.Specimens;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateReport;
import org.osgi.framework.Bundle;

/** A user's connector type, packed record and libraries, shared by two bundles. JavaPoet is a plain jar; Commons Math is a bundle. */
public class LibrariesIT extends WithUpdates {
    private static final String REPOSITORY = "maven.repo.local";
    private static final Path MATH = BUNDLES.resolve("commons-math3.jar");
    private static final Path POET = BUNDLES.resolve("javapoet.jar");
    private static final Draft SCOUT = Specimens.SCOUT.using(MATH, POET);
    private static final Draft TRACKER = Specimens.TRACKER.using(MATH, POET);
    private static final String PAIR = """
            instances:
              scout: {type: Scout}
              tracker: {type: Tracker}
            connections: [scout.fixes -> tracker.fixes]
            """;

    @Before
    public void fillARepository() throws IOException {
        System.setProperty(REPOSITORY, file("a repository").toString());
        Files.copy(
                POET,
                Files.createDirectories(file("a repository/com/example/poet/1")).resolve("poet-1.jar"));
    }

    @After
    public void forgetTheRepository() {
        System.clearProperty(REPOSITORY);
    }

    @Test
    public void twoBundlesShareATypeARecordAndTwoLibrariesThroughASwapAndARestart() throws Exception {
        String assembly = "name: test\nfeatures: [core]\n" + PAIR + "bundles:\n  - com.example:poet:1\n"
                + Stream.of(MATH, FIXES.jar(), SCOUT.jar(), TRACKER.jar())
                        .map(jar -> "  - '" + jar + "'\n")
                        .collect(joining());
        Files.writeString(file("test.yaml"), assembly);
        operator = start(file("test.yaml"));
        updates = operator.updates();
        Queue<Object> classes = Probe.record("library", Object.class);
        Queue<String> source = Probe.record("source", String.class);
        assertWay(3, 4, 5);

        swap(TRACKER.version(2));
        assertWay(6, 8, 5 + 2 * 5);
        assertThat(Set.copyOf(classes)).as("the classes that three bundles saw").hasSize(2);
        assertThat(source).allMatch(text -> text.startsWith("class Leg"));
        assertRefused(Update.swap(POET), "com.palantir.javapoet cannot be swapped", "specimen.scout");

        updates.confirm();
        restart();
        assertWay(3, 4, 2 * 5);
    }

    @Test
    public void applyBringsInBundlesWithTheirLibrariesAndTakesThemOutAgain() throws Exception {
        run("", new Path[0]);
        Bundle[] before = context.getBundles();

        UpdateReport report =
                updates.make(Update.apply(assembly("core", PAIR, POET, MATH, FIXES.jar(), SCOUT.jar(), TRACKER.jar())));

        assertThat(report.changes()).anyMatch(line -> line.startsWith("+ bundle com.palantir.javapoet "));
        assertWay(3, 4, 5);
        apply("");
        assertThat(context.getBundles()).containsExactlyInAnyOrder(before);
    }

    @Test
    public void aSwapThatNeedsANewLibraryIsToldTheLineAndThenTakesIt() throws Exception {
        run(ONE_COUNTER, Files.copy(COUNTER.jar(), file("counter.jar")));
        Files.copy(POET, file("poet.jar"));
        Draft poetic = COUNTER.version(2)
                .using(POET)
                .replacing("total += amount", "total += com.palantir.javapoet.TypeName.INT.toString().length()");

        assertRefused(
                poetic,
                "the new specimen.counter cannot start:\ntest.yaml:3: counter.jar needs the package com.palantir.javapoet,"
                        + " which no listed jar has. Add this line under bundles in test.yaml: - poet.jar");

        updates.make(Update.apply(assembly("core", ONE_COUNTER, file("counter.jar"), file("poet.jar"))));
        swap(poetic);
        operator.order("counter.Add", "100");
        assertCounter("counter", 2, "int".length());
    }

    @Test
    public void plainLibrariesFindEachOtherAndAnOptionalImportMayBeMissing() throws Exception {
        Draft both = new Draft(
                "parity",
                Map.of(
                        "Even.java",
                        "package even; public class Even { public static boolean is(int n) { return n == 0 || odd.Odd.is(n - 1); } }",
                        "Odd.java",
                        "package odd; public class Odd { public static boolean is(int n) { return n != 0 && even.Even.is(n - 1); } }"),
                List.of(),
                Map.of());
        Path even = plainCopy(both, "even.jar", "odd/Odd.class");
        Path odd = plainCopy(both, "odd.jar", "even/Even.class");
        Draft counter = COUNTER.using(even, odd)
                .with("Import-Package", "com.example.absent;resolution:=optional, *")
                .replacing("total += amount", "total += even.Even.is(6) ? 2 : 1");

        run(ONE_COUNTER, counter.jar(), even, odd);

        operator.order("counter.Add", "100");
        assertCounter("counter", 1, 2);
    }

    @Test
    public void aStartSaysWhichVersionIsNeededAndWhichIsListed() throws Exception {
        Draft demanding = COUNTER.with("Import-Package", "org.apache.commons.math3.util;version=\"[4,5)\", *");

        assertThatThrownBy(() -> start(ONE_COUNTER, demanding.jar(), MATH))
                .hasMessageStartingWith(
                        "test.yaml:3: specimen.counter.jar needs the package org.apache.commons.math3.util in a"
                                + " version that is at least 4.0.0 and below 5.0.0, but commons-math3.jar has version 3.6.1.");
    }

    @Test
    public void anExtensionOfTheFrameworkOutlivesOneSystemAndServesTheNext() throws Exception {
        Draft extension = new Draft("extension", Map.of("A.java", "package extension; class A {}"), List.of(), Map.of())
                .with("Fragment-Host", "system.bundle;extension:=framework")
                .with("Provide-Capability", "mediator");
        run(ONE_COUNTER, COUNTER.with("Require-Capability", "mediator"), extension);
        Bundle first = bundleNamed("extension");

        restart();

        assertCounter("counter", 1, 0);
        assertThat(context.getBundles())
                .filteredOn(bundle -> "extension".equals(bundle.getSymbolicName()))
                .containsExactly(first);
    }

    private void assertWay(int east, int north, double length) {
        operator.order("scout.Report", String.valueOf(east), String.valueOf(north));
        operator.order("tracker.Report");
        assertThat(operator.number("tracker.Way")).isEqualTo(length);
    }

    private Path plainCopy(Draft draft, String name, String without) throws IOException {
        Path jar = Files.copy(draft.jar(), file(name));
        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
            Files.delete(contents.getPath("META-INF/MANIFEST.MF"));
            Files.delete(contents.getPath(without));
        }
        return jar;
    }
}

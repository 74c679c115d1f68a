package org.orrery.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.assembly.jar.Provider;

class ImportsTest extends Bench {
    private static final int JAVA = Runtime.version().feature();
    private static final String ADD = "Add this line under bundles in test.yaml: - ";
    private static final String PUMP = "pump/target/pump.jar";

    @Test
    void acceptsWhatAListedJarTheHomeTheJvmOrTheFrameworkHasAndWhatIsOptional() throws Exception {
        pump("Import-Package: a.b;a.c;version=\"[1.2,2)\",org.orrery.component;version=1,javax.xml.parsers,a.own,"
                + "\n org.boot;version=\"(2,3]\",gone;resolution:=\"optional\"\nExport-Package: a.own\n"
                + "Require-Bundle: boot,gone;resolution:=optional\n"
                + "Require-Capability: osgi.extender;filter:=\"(&(osgi.extender=x)(version>=1.10))\",\n"
                + " osgi.service;filter:=\"(objectClass=y)\",gone;effective:=active,\n"
                + " osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=1.8))\"");
        jar(
                folder.resolve("lib.jar"),
                "Export-Package: a.b;uses:=\"x,y;z\";version=1.10,a.c;specification-version=1.2");
        jar(folder.resolve("fragment.jar"), "Fragment-Host: gone\nImport-Package: gone");

        assertThat(check(PUMP, "lib.jar", "fragment.jar").warnings()).isEmpty();
    }

    @Test
    void namesTheVersionThatIsNeededAndTheOneThatIsListed() throws Exception {
        pump("Import-Package: a.b;version=\"[2,3)\"");
        jar(inRepository("com.example", "lib", "1.4"), "Export-Package: a.b;version=1.4");

        assertThat(refusal(PUMP, "com.example:lib:1.4"))
                .isEqualTo(
                        "test.yaml:3: pump.jar needs the package a.b in a version that is at least 2.0.0 and below 3.0.0,"
                                + " but lib-1.4.jar has version 1.4. List a jar with a version that fits, or build pump.jar against that one.");
    }

    @Test
    void saysWhenAListedJarHasThePackageAndDoesNotExportIt() throws Exception {
        pump("Import-Package: a.b");
        jar(folder.resolve("types.jar"), "", Map.of("a/b/Valve.class", classFor(8)));

        assertThat(refusal(PUMP, "types.jar"))
                .contains("needs the package a.b, which types.jar has but does not export.", "package-info.java");
    }

    @Test
    void followsANeighbouringModuleFromItsSourceToTheLineThatListsIt() throws Exception {
        pump("Import-Package: a.b");
        write("pom.xml", "<project/>");
        write("shared/pom.xml", "<project/>");
        write("shared/types/pom.xml", "<project/>");
        Path types = folder.resolve("shared/types/target/types-1.jar");
        assertThat(refusal(PUMP)).endsWith("which no listed jar has. List the jar that has it under bundles.");

        write("shared/types/src/main/java/a/b/Valve.java", "");
        assertThat(refusal(PUMP)).contains("types, which has not been built yet. Run mvn package in " + folder + ",");

        jar(types, "", Map.of("a/b/Valve.class", classFor(8)));
        assertThat(refusal(PUMP)).contains("shared/types/target/types-1.jar has it but does not export it.");

        jar(types, "Export-Package: a.b");
        assertThat(refusal(PUMP)).endsWith(ADD + "shared/types/target/types-1.jar");
    }

    @Test
    void findsTheCoordinatesInTheEmbeddedPomItsParentAndThePomsOfItsDependencies() throws Exception {
        write("pom.xml", """
                <project><artifactId>all</artifactId><properties><lib.version>1.1</lib.version></properties>
                <dependencyManagement><dependencies>%s</dependencies></dependencyManagement></project>
                """.formatted(dependency("lib", "<version>${lib.version}</version>")));
        pump(
                "Import-Package: lib.a,lib.b,lib.c,lib.d,deep,com.example.far",
                "<parent><artifactId>all</artifactId></parent><dependencies>" + dependency("lib", "")
                        + dependency("far", "<version>3</version>") + "</dependencies>");
        for (String version : List.of("1.1", "1.2")) {
            plainJar(inRepository("com.example", "lib", version), "", "lib.a", "lib.b", "lib.c", "lib.d");
        }
        pomInRepository("lib", "1.1", dependency("deep", "<version>[1,)</version>"));
        plainJar(inRepository("com.example", "deep", "7"), "", "deep");

        assertThat(problemsOf(() -> check(PUMP)))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .endsWith("needs the packages lib.a, lib.b, lib.c and 1 more, which no listed jar has. "
                                        + ADD + "com.example:lib:1.1"),
                        second -> assertThat(second).endsWith(ADD + "com.example:deep:7"),
                        third -> assertThat(third).contains("Run mvn dependency:get -Dartifact=com.example:far:3"));
    }

    @Test
    void offersTheVersionOfAListedLibraryThatFits() throws Exception {
        pump("Import-Package: lib;version=2", "<dependencies>" + dependency("lib", "") + "</dependencies>");
        for (String version : List.of("1.0", "2.0")) {
            plainJar(inRepository("com.example", "lib", version), "Implementation-Version: " + version, "lib");
        }

        assertThat(refusal(PUMP, "com.example:lib:1.0"))
                .endsWith("In place of lib-1.0.jar, list this and start the system anew: - com.example:lib:2.0");
    }

    @Test
    void explainsAMissingBundleCapabilityOrMediator() throws Exception {
        pump("Require-Bundle: other\nRequire-Capability: osgi.extender;filter:=\"(&(osgi.extender=x)(version>=2))\",\n"
                + " osgi.extender;filter:=\"(osgi.extender=osgi.serviceloader.processor)\"");

        assertThat(problemsOf(() -> check(PUMP)))
                .satisfiesExactly(
                        first -> assertThat(first).contains("needs the bundle other."),
                        second -> assertThat(second).contains("needs the capability osgi.extender x,"),
                        third -> assertThat(third).contains("ServiceLoader", "- org.apache.aries.spifly:"));
    }

    @Test
    void saysOnceThatAJarIsForANewerJava() throws Exception {
        String words = "was built for Java " + (JAVA + 1) + ", and this is Java " + JAVA + ". Run Orrery on";
        String header = "Require-Capability: osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=" + (JAVA + 1) + "))\"";
        jar(folder.resolve("declared.jar"), header);
        jar(folder.resolve("both.jar"), header, Map.of("a/B.class", classFor(JAVA + 1)));
        jar(
                folder.resolve("silent.jar"),
                "",
                Map.of("a/B.class", classFor(JAVA + 1), "module-info.class", classFor(9)));
        jar(folder.resolve("mixed.jar"), "", Map.of("a/B.class", classFor(JAVA + 1), "a/C.class", classFor(JAVA)));

        for (String name : List.of("declared.jar", "both.jar", "silent.jar")) {
            assertThat(refusal(name, "mixed.jar")).contains(name + " " + words);
        }
    }

    @Test
    void reportsImportsWithTheOtherErrorsButNotWhileAJarIsMissing() throws Exception {
        pump("Import-Package: a.b");

        assertThat(refusal(PUMP, "types.jar")).contains("there is no jar");
        assertThat(problemsOf(() -> read("name: test\nbundles: " + PUMP + "\nbuffers: {event: 0}")
                        .check(List.of(), List.of())))
                .hasSize(2);
    }

    @Test
    void warnsOfAPlainLibrarysMissingDependencyAndOfAPackageInTwoJars() throws Exception {
        plainJar(inRepository("com.example", "lib", "1"), "", "lib", "shared");
        plainJar(inRepository("com.example", "deep", "1"), "", "deep");
        plainJar(inRepository("com.example", "extra", "1"), "", "extra", "shared");
        pomInRepository("lib", "1", dependency("deep", "") + dependency("junit", "<scope>test</scope>"));

        assertThat(check("com.example:lib:1").warnings())
                .singleElement()
                .asString()
                .endsWith("Add this line under bundles: - com.example:deep:1");
        assertThat(check("com.example:lib:1", "com.example:deep:1").warnings()).isEmpty();
        assertThat(check("com.example:lib:1", "com.example:deep:1", "com.example:extra:1")
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("lib-1.jar and extra-1.jar both have the package shared");
    }

    @Test
    void warnsThatARunningSystemKeepsItsVersionOfALibrary() throws Exception {
        Path running = folder.resolve("lib-1.jar");
        plainJar(running, "Implementation-Version: 1", "lib");
        plainJar(folder.resolve("lib-2.jar"), "Implementation-Version: 2", "lib");

        Plan plan = read("name: test\nbundles: lib-2.jar")
                .plan(List.of(new StandIn("lib", running, running)), Ledger.EMPTY);

        assertThat(plan.bundles()).containsExactly(running);
        assertThat(plan.warnings())
                .containsExactly(
                        "the assembly lists version 2.0.0 of lib, and the system keeps 1.0.0. Restart to change a library.");
    }

    private Plan check(String... listed) throws Exception {
        List<Provider> providers = new ArrayList<>(Provider.inThisJvm(List.of()));
        providers.add(new Provider("boot", "org.boot;version=3", "osgi.extender;osgi.extender=x;version:Version=1.11"));
        return read("name: test\nbundles:\n  - " + String.join("\n  - ", listed))
                .check(List.of(), providers);
    }

    private String refusal(String... listed) {
        List<String> problems = problemsOf(() -> check(listed));
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }

    private void pump(String headers) throws IOException {
        pump(headers, "");
    }

    private void pump(String headers, String pom) throws IOException {
        write("pump/pom.xml", "<project/>");
        jar(
                folder.resolve(PUMP),
                headers,
                Map.of("META-INF/maven/com.example/pump/pom.xml", ("<project>" + pom + "</project>").getBytes(UTF_8)));
    }

    private void pomInRepository(String artifact, String version, String dependencies) throws IOException {
        Files.writeString(
                inRepository("com.example", artifact, version).resolveSibling(artifact + "-" + version + ".pom"),
                "<project><dependencies>" + dependencies + "</dependencies></project>");
    }

    private static String dependency(String artifact, String more) {
        return "<dependency><groupId>com.example</groupId><artifactId>" + artifact + "</artifactId>" + more
                + "</dependency>";
    }

    private static void plainJar(Path path, String header, String... packages) throws IOException {
        Map<String, byte[]> entries = new HashMap<>(Map.of(JarFile.MANIFEST_NAME, header.getBytes(UTF_8)));
        Stream.of(packages).forEach(name -> entries.put(name.replace('.', '/') + "/A.class", classFor(8)));
        zip(path, entries);
    }

    private static byte[] classFor(int java) {
        return ByteBuffer.allocate(8).putInt(0xCAFEBABE).putInt(java + 44).array();
    }
}

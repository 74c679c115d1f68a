package org.orrery.itests.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.browser.Tab.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Each page of the console, on the heated plate and a component that does as it is told. */
class ConsoleIT extends InBrowser {
    private static final String MARKUP = "<b id=injected>bold</b>";

    /** Where the first trace's colour is on the canvas. Axes and marks move by themselves, and have other colours. */
    private static final String TRACE_PIXELS = """
            const canvas = document.querySelector('.chart canvas');
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
            copy.drawImage(canvas, 0, 0);
            const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
            let sum = 0;
            for (let i = 0; i < data.length; i += 4) sum += data[i + 3] > 200 && data[i + 2] - data[i] > 120 ? i : 0;
            return String(sum);
            """;

    @Override
    String assembly() throws IOException {
        return """
                name: bench
                features: [core, parameters, sequences, console]
                buffers: {event: 96}
                bundles: ['%s']
                rate-groups:
                  control: {rate: 10 Hz, members: [plant.tick, rig.tick, thermostat.tick]}
                instances:
                  plant: {type: HeatedPlate}
                  thermostat: {type: Thermostat}
                  rig: {type: Rig}
                connections:
                  - thermostat.sensor -> plant.sensor
                  - thermostat.heater -> plant.heater
                """.formatted(rig().jar());
    }

    @Test
    void sendsACommandByKeyboardAloneAndShowsItsEvent() {
        tab.type("4", "/", "thermo set point", Keys.ENTER, "200");
        tab.awaitText(".argument .bad", "200", "-40 to 85");
        tab.type(Keys.ENTER);
        tab.type(Keys.BACK_SPACE, Keys.BACK_SPACE, "7.5");
        tab.awaitCount(".argument .bad", 0);
        tab.type(Keys.ENTER);

        tab.awaitText(".history tbody tr", "thermostat.Set_Point 27.5", "Success");
        assertThat(tab.texts(".history tbody .number"))
                .singleElement()
                .asString()
                .matches("[\\d.]+ [µm]?s");
        tab.type(Keys.ESCAPE, Keys.ESCAPE, "5");
        tab.awaitText(".rows .event", "thermostat.Set_Point_Changed", "27.5");
    }

    @Test
    void sendsACommandOnceForADoubleClick() {
        tab.type("4", "/", "rig.Say", Keys.ENTER, "Once");
        tab.press("Send");
        tab.awaitText(".history tbody tr", "rig.Say Once", "Success");
        tab.clickAgain("Send");

        tab.send("router.Noop_Arg", "1");
        assertThat(tab.texts(".history tbody code")).containsExactly("1", "Once");
    }

    @Test
    void movesAPlotOfAFieldMarksACommandOnItAndExportsIt() throws IOException {
        tab.open("telemetry");
        tab.search("rig.position");
        tab.click("[aria-label='Fields of rig.Position']");
        tab.click("[aria-label='Plot rig.Position.Across']");

        Set<Object> pictures = new HashSet<>();
        eventually(() -> {
            pictures.add(tab.script(TRACE_PIXELS));
            assertThat(pictures).hasSizeGreaterThan(3);
        });
        tab.send("router.Noop_Arg", "5");
        tab.open("telemetry");
        tab.awaitCount(".chart[aria-label*='router.Noop_Arg at']", 1);
        tab.press("CSV");
        assertThat(downloaded("telemetry"))
                .startsWith("time,name,value,unit")
                .anyMatch(row -> row.matches("[-\\dT:.]+Z,rig\\.Position\\.Across,\\d+,"));
    }

    @Test
    void keepsEveryDigitOfALargeInteger() {
        tab.open("telemetry");
        tab.awaitText(".channels tr", "Serial", "18446744073709551614");
    }

    @Test
    void showsWhatAJarWouldChangeSwapsItInAndRollsItBack() throws IOException {
        Path jar = rig().adding("@Command(kind = GUARDED) void shout(int times) { out.said(\"Shouted \" + times); }")
                .jar();
        tab.open("telemetry");
        tab.click("[aria-label='Plot thermostat.Temperature']");
        tab.open("components");
        tab.pick(jar);
        tab.awaitText(".changes .added", "Shout");
        assertThat(tab.texts("#trial")).isEmpty();

        tab.press("Swap it in");
        tab.awaitText("#trial", "specimen.rig");
        tab.open("telemetry");
        tab.awaitCount(".chart[aria-label*='Swap specimen.rig at']", 1);
        tab.send("rig.Shout", "3");
        tab.awaitText(".recent .event", "Shouted 3");

        tab.press("Roll back");
        tab.awaitCount("#trial", 0);
        tab.awaitText(".composer", "rig.Shout has gone");
        assertThat(tab.texts("[role=option]")).isEmpty();
    }

    @Test
    void keepsAPlotWhoseFieldASwapTakesAwayAndSaysWhenTheTrialHasEnded() throws IOException {
        tab.open("telemetry");
        tab.search("rig.position");
        tab.click("[aria-label='Fields of rig.Position']");
        tab.click("[aria-label='Plot rig.Position.Down']");
        tab.awaitText(".legend strong", "0");
        tab.open("components");
        tab.pick(rig().replacing("int down", "int deep").jar());
        tab.press("Swap it in");
        tab.awaitText("#trial", "specimen.rig");
        tab.awaitText(".swap [role=status]", "Swapped");
        tab.open("telemetry");
        tab.awaitText(".legend strong", "—");

        tab.press("Roll back");
        tab.awaitText(".legend strong", "0");
        tab.open("components");
        tab.awaitText(".swap [role=status]", "Its trial has ended");
    }

    @Test
    void saysThatTheSystemIsLostAndFollowsItThroughARestart() throws IOException {
        tab.send("rig.Say", "Before the restart");
        tab.open("telemetry");
        tab.click("[aria-label='Plot thermostat.Temperature']");
        assertThat(tab.takeLog()).isEmpty();

        system.close();
        try {
            tab.awaitText("#lost", "out of reach");
            tab.awaitText(".outdated .channels tr", "Temperature", "stale");
        } finally {
            system.startAgain();
        }
        tab.awaitText(".link", "Live");
        assertThat(tab.takeLog()).allMatch(entry -> entry.contains("/api/v1/") && entry.contains("net::ERR_"));

        tab.awaitCount(".chart[aria-label*='Restart at']", 1);
        tab.send("rig.Say", "After the restart");
        tab.open("events");
        tab.search("the restart");
        eventually(() -> assertThat(tab.texts(".rows :is(.text, .note)"))
                .containsSubsequence("After the restart", "The system started again.", "Before the restart"));
    }

    @Test
    void keepsMarkupAndFormulasAsText() throws IOException {
        tab.send("rig.Say", "=1+1 " + MARKUP);
        tab.open("events");
        tab.awaitText(".rows .text", MARKUP);
        assertThat(tab.texts("#injected")).isEmpty();
        tab.press("CSV");
        assertThat(downloaded("events")).anyMatch(row -> row.endsWith(",rig.Said,'=1+1 " + MARKUP));

        // No path may have an angle bracket.
        String name = "&lt;b&gt; #1 at 100%.html";
        tab.open("files");
        tab.pick(Files.writeString(folder.resolve(name), MARKUP));
        tab.press(name);
        tab.awaitText(".source", MARKUP);
        assertThat(tab.texts("#injected")).isEmpty();
        assertThat(system.state("files").resolve(name)).hasContent(MARKUP);
    }

    @Test
    void showsEarlierEventsCountsThoseThatItMissedAndHoldsStillWhenPaused() throws IOException {
        tab.send("rig.Count", "30000");
        tab.reload();
        tab.open("events");
        tab.awaitText(".rows .event", "Number 30000");
        assertThat(tab.texts("#missed")).singleElement().asString().matches("[\\d,]+ missed");
        assertThat(tab.texts(".rows .event")).hasSizeLessThan(100);

        tab.press("Pause");
        tab.awaitText(".toolbar", "0 new");
        system.command("rig.Say", "Meanwhile");
        eventually(() -> assertThat(tab.button("Resume").getText()).doesNotContain(" 0 new"));
        assertThat(tab.texts(".rows .text")).doesNotContain("Meanwhile");
        tab.press("Resume");
        tab.awaitText(".rows .text", "Meanwhile");
    }

    @Test
    void keepsNoNodeOfTheEventsThatHaveLeftTheView() throws IOException {
        String nodes = "return document.evaluate('count(//main//node())', document).numberValue";
        tab.send("rig.Count", "200");
        tab.open("events");
        tab.search("rig.Counted");
        tab.awaitText(".rows .event", "Number 200");
        eventually(() -> assertThat(tab.texts(".rows .name")).containsOnly("rig.Counted"));
        Object before = tab.script(nodes);

        system.command("rig.Count", "400");

        tab.awaitText(".rows .event", "Number 400");
        eventually(() -> assertThat(tab.script(nodes)).isEqualTo(before));
    }

    @Test
    void showsEverythingAndChangesNothingWithTheReadOnlyLink() throws IOException {
        tab.connect(system.linkWith(
                Files.readString(system.state("console/read-token")).strip()));
        tab.awaitText("#read-only", "Read-only");

        tab.type("4", "/", "router.Noop_Arg", Keys.ENTER, "1000");
        tab.awaitText(".argument .bad", "0 to 999");
        assertThat(tab.button("Send").isEnabled()).isFalse();
        for (String page : List.of("components", "sequences", "files")) {
            tab.open(page);
            tab.awaitCount("input[type=file]:disabled", 1);
        }
        tab.open("telemetry");
        tab.awaitText(".channels tr", "Temperature", "degC");
    }

    @Test
    void takesTheTokenOutOfTheAddressAndAsksForOneWhenItHasNone() {
        assertThat(tab.address()).isEqualTo(system.address() + "#/topology");
        tab.reload();
        tab.awaitText(".link", "Live");

        tab.leave();
        tab.load(system.address());
        tab.awaitText(".gate", "needs a token");
        tab.find(".gate input").sendKeys(system.link(), Keys.ENTER);
        tab.awaitText(".link", "Live");
    }

    @Test
    void saysThatATokenIsWrongShowsNothingAndTakesTheRightOne() {
        tab.leave();
        tab.load(system.linkWith("not-the-token"));
        tab.awaitText(".gate", "does not know this token");
        assertThat(tab.texts("nav")).isEmpty();
        assertThat(tab.address()).doesNotContain("not-the-token");

        tab.find(".gate input").sendKeys(system.link(), Keys.ENTER);
        tab.awaitText(".link", "Live");
        assertThat(tab.takeLog()).singleElement().asString().contains("/api/v1/system", "status of 401");
    }

    @Test
    void setsAParameter() {
        tab.open("parameters");
        tab.press("thermostat.Sensor_Offset");
        tab.type("1.5", Keys.ENTER);

        tab.awaitText("tr.chosen", "changed 1.5");
        tab.awaitText(".toolbar", "1 unsaved");
        tab.awaitText(".recent .event", "thermostat.Sensor_Offset is now 1.5");
    }

    @Test
    void runsAnUploadedSequenceAndShowsItsLine() throws IOException {
        Path sequence = Files.writeString(folder.resolve("a-name-that-is-longer-than-a-slot-holds.seq"), """
                ; Says a word, and waits.
                rig.Say Begun
                wait 10 min
                rig.Say Ended
                """);
        tab.open("sequences");
        tab.pick(sequence);
        tab.awaitText(".source", "rig.Say Begun");

        tab.press("Run");
        tab.awaitText(".source [aria-current]", "3", "wait 10 min");
        assertThat(tab.button("Run").isEnabled()).isFalse();
        tab.click("[aria-label=Sequence] footer button:last-of-type");
        tab.awaitText(".recent .event", "Cancelled " + sequence.getFileName() + " at line 3");
        tab.awaitCount(".source [aria-current]", 0);
        tab.awaitText("[aria-label=Sequence] header", "Cancelled", "on line 3");
    }

    @Test
    void blamesNoLineOfASequenceForOneOfAFileThatItCallsAndShowsAnEditOfTheSameSize() throws IOException {
        Path files = Files.createDirectories(system.state("files"));
        Files.writeString(files.resolve("bad.seq"), "rig.Sey Hello\n");
        Files.writeString(files.resolve("calls-bad.seq"), "rig.Say One\ncall bad.seq\n");
        tab.open("sequences");
        tab.press("calls-bad.seq");
        tab.awaitText(".source", "rig.Say One");

        tab.press("Validate");
        tab.awaitText(".recent .event", "bad.seq:1");
        assertThat(tab.texts(".source .problem")).isEmpty();

        Files.writeString(files.resolve("calls-bad.seq"), "rig.Say Two\ncall bad.seq\n");
        tab.awaitText(".source", "rig.Say Two");
    }

    @Test
    void namesTheMemberThatMadeACycleSlip() {
        tab.send("rig.Dawdle", "350");
        tab.open("schedule");

        tab.awaitText("[aria-label=control] .blame", "Slip", "rig.tick took");
    }

    @Test
    void showsAnInstancesWiringWithItsRatesAndHidesTheStandardWiringUntilAsked() {
        tab.click(".instance[aria-label^='thermostat,']");

        tab.awaitText(".details", "Holds a plate", "org.orrery.thermostat");
        eventually(() -> assertThat(tab.texts(".peer")).anyMatch(peer -> peer.matches("→ plant.sensor [1-9].*/s")));
        assertThat(tab.texts(".peer")).noneMatch(peer -> peer.contains("logger"));
        tab.click(".toolbar .toggle");
        tab.awaitText(".peer", "logger");
    }

    private List<String> downloaded(String subject) throws IOException {
        eventually(() -> assertThat(downloads(subject)).hasSize(1));
        Path file = downloads(subject).get(0);
        eventually(() -> assertThat(file).isNotEmptyFile());
        return Files.readAllLines(file);
    }

    private List<Path> downloads(String subject) throws IOException {
        try (Stream<Path> files = Files.list(chromium.downloads())) {
            return files.filter(file -> file.getFileName().toString().matches(subject + "-.*\\.csv"))
                    .toList();
        }
    }
}

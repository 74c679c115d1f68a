package org.orrery.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.orrery.itests.embedding.Fixtures.THERMAL;
import static org.orrery.itests.workshop.Specimens.HOARDER;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.orrery.launch.Outcome;
import org.orrery.rig.Rig;

/** The test kit for whole systems, as its users call it. */
class RigIT {

    enum Gear {
        PARK,
        DRIVE,
        REVERSE
    }

    record Leg(Gear gear, String via, int metres) {}

    record Route(String name, List<Leg> legs) {}

    @Nested
    class AsAnExtension {

        @RegisterExtension
        final Rig rig = Rig.of(THERMAL).set("plant.mass-kg=0.01");

        @Test
        void warmsThePlate() {
            rig.send("thermostat.Set_Point", 35);
            rig.awaitEvent("thermostat.Set_Point_Changed", 35);
            rig.awaitNumber("thermostat.Temperature", celsius -> celsius > 34);
            rig.sendExpecting(Outcome.FAILURE, "echo.Attempt", false);
            assertThat(rig.events("echo.Refusing")).hasSize(1);
            assertThat(rig.events("thermostat.Sensor_Lost")).isEmpty();
        }

        @Test
        void sendsAndComparesEveryKindOfValue() {
            Route route = new Route("home", List.of(new Leg(Gear.DRIVE, "a b", 12), new Leg(Gear.PARK, "", -1)));
            Map<String, List<Object>> arguments = Map.of(
                    "Signed", List.of(-1, (short) 2, -3, Long.MIN_VALUE),
                    "Unsigned",
                            List.of(
                                    255,
                                    65_535,
                                    0xFFFF_FFFFL,
                                    BigInteger.TWO.pow(64).subtract(BigInteger.ONE)),
                    "Reals", List.of(0.1, 1e-300),
                    "Choices", List.of(true, Gear.REVERSE),
                    "Strings", List.of("-größe ", new byte[] {0, -1}),
                    "Times", List.of(Instant.parse("2030-01-31T12:00:00.5Z"), Duration.ofMillis(1_250)),
                    "Arrays", List.of(new int[] {1, 2, 3}, new Gear[] {Gear.PARK, Gear.DRIVE}));
            arguments.forEach((name, values) -> {
                rig.send("echo." + name, values.toArray());
                assertThat(rig.awaitValue("echo." + name, values).value()).isInstanceOf(Map.class);
            });
            rig.send("echo.Nested", route);

            rig.awaitValue("echo.Nested", route);
            rig.awaitEvent("echo.Got_Nested", route);
            rig.awaitEvent("echo.Got_Arrays", arguments.get("Arrays").toArray());
            assertThat(rig.awaitValue("echo.choices.GEAR", Gear.REVERSE).channel())
                    .isEqualToIgnoringCase("echo.Choices.gear");
        }
    }

    @Test
    void saysWhatItWaitedForAndPrintsTheRecentEvents() {
        try (Rig rig = Rig.of(THERMAL).patience(Duration.ofSeconds(1)).start()) {
            assertThat(rig.system().command("thermostat.Set_Point", 35)).isEqualTo(Outcome.SUCCESS);
            assertThat(rig.system().command("echo.Level", 4)).isEqualTo(Outcome.SUCCESS);

            assertFails(() -> rig.send("echo.Attempt", false), "echo.Attempt ended with ", ", not SUCCESS.");
            assertFails(
                    () -> rig.awaitEvent("thermostat.setPointChanged", 36),
                    "No thermostat.Set_Point_Changed with [36] came within 1 s.");
            assertFails(() -> rig.awaitValue("echo.Level", 5), "echo.Level did not become 5 within 1 s. It is 4.0.");
            assertFails(() -> rig.awaitValue("echo.Reals", reading -> true), "It has never been written.");
            assertFails(() -> rig.swap(Path.of("none.jar")), "The swap was refused", "none.jar");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> rig.awaitEvent("echo.Refusin"))
                    .withMessageContaining("Did you mean echo.Refusing?");

            rig.awaitEvent("thermostat.Set_Point_Changed");
            assertFails(() -> rig.awaitEvent("thermostat.Set_Point_Changed"), "No thermostat.Set_Point_Changed came");
        }
    }

    @Test
    void failsAtTheEndForAHandlerThatThrewUnlessTheTestAwaitedThat(@TempDir Path folder) throws IOException {
        Rig rig = Rig.of(Fixtures.assemblyOf(HOARDER, "Hoarder", folder)).start();
        rig.sendExpecting(Outcome.FAILURE, "it.Fail");
        assertThatThrownBy(rig::close)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("had a fault", "reporter.Handler_Failed", "Hoarder.fail(Hoarder.java:");

        try (Rig again = rig.start()) {
            again.sendExpecting(Outcome.FAILURE, "it.Fail");
            assertThat(again.awaitEvent("reporter.Handler_Failed").text()).contains("Tantrum");
        }
    }

    @Test
    void failsAtTheEndForAFatalEvent() {
        Rig rig = Rig.of(THERMAL).start();
        rig.send("echo.Arrays", 1, 2, 3, "park", "drive");
        assertThatThrownBy(rig::close).hasMessageContainingAll("had a fault", "echo.Got_Arrays");
    }

    @Test
    void addsTheRecentEventsToAFailureThatIsNotItsOwn() {
        Throwable failure =
                EngineTestKit.engine("junit-jupiter")
                        .selectors(selectClass(Failing.class))
                        .execute()
                        .testEvents()
                        .failed()
                        .stream()
                        .flatMap(event -> event.getRequiredPayload(TestExecutionResult.class).getThrowable().stream())
                        .findFirst()
                        .orElseThrow();

        assertThat(failure).hasMessage("its own");
        assertThat(failure.getSuppressed())
                .singleElement()
                .asString()
                .contains("Recent events:", "Set point is now 35.0");
    }

    @Test
    void explainsAFaultyAssemblyAndARigThatWasNotStarted() {
        assertThatThrownBy(Rig.of(THERMAL).set("plant.mas-kg=1")::start)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Did you mean mass-kg?");
        assertThatIllegalStateException()
                .isThrownBy(() -> Rig.of(THERMAL).send("router.Noop"))
                .withMessageContaining("@RegisterExtension");
    }

    private static void assertFails(Runnable call, String... parts) {
        assertThatThrownBy(call::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(parts)
                .hasMessageContainingAll("Recent events:", "Set point is now 35.0");
    }

    /** Only the test above runs this. */
    static class Failing {

        @RegisterExtension
        final Rig rig = Rig.of(THERMAL);

        @Test
        void fails() {
            rig.send("thermostat.Set_Point", 35);
            throw new AssertionError("its own");
        }
    }
}

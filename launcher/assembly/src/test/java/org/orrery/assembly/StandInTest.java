package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.assembly.Sketch.passive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class StandInTest extends Bench {
    private static final String VALVE = CORE + "bundles: [target/valve.jar]\ninstances: {v: {type: Valve}}";

    /** A copy whose bundle has the name of the origin's file, as every jar of the bench has. */
    private StandIn standIn(Path origin, Sketch... components) throws IOException {
        String name = origin.getFileName().toString();
        Path built = folder.resolve("built").resolve(name);
        jar(built, "", components);
        return new StandIn(
                name,
                origin,
                Files.move(built, Files.createTempDirectory(folder, "state").resolve("0a1b.jar")));
    }

    private static Sketch thermostat() {
        return passive("Thermostat").input("tick", "Tick", Kind.GUARDED).output("sensor", "org.example.Sensor");
    }

    private List<String> refusalsOf(Sketch thermostat) throws Exception {
        StandIn standIn = standIn(inHome("thermostat"), thermostat);
        return problemsOf(() -> read(demo()).plan(List.of(standIn), Ledger.EMPTY));
    }

    @Test
    void isUsedForItsOriginThoughThatIsMissingOrHalfWritten() throws Exception {
        Path origin = folder.resolve("target/valve.jar");
        StandIn standIn = standIn(origin, passive("Valve"));
        Plan plan = read(VALVE).plan(List.of(standIn), Ledger.EMPTY);

        assertThat(plan.jars()).containsEntry("v", standIn.jar()).containsOnlyKeys(names(plan));
        assertThat(plan.bundles()).containsAll(plan.jars().values()).doesNotContain(origin);
        Files.writeString(Files.createDirectories(origin.getParent()).resolve("valve.jar"), "PK");
        assertThat(read(VALVE).plan(List.of(standIn), Ledger.EMPTY)).isEqualTo(plan);
    }

    @Test
    void isUsedForAJarThatHasGoneFromTheHome() throws Exception {
        StandIn standIn = standIn(inHome("worker"), passive("Worker"));
        Files.delete(inHome("worker"));

        assertThat(read(CORE + "instances: {w: {type: Worker}}")
                        .plan(List.of(standIn), Ledger.EMPTY)
                        .jars())
                .containsEntry("w", standIn.jar());
    }

    @Test
    void isUsedForTheBundleOfItsNameAndOnlyIfThatIsCalledFor() throws Exception {
        jar(folder.resolve("target/valve.jar"), "", passive("Valve"));
        StandIn valve =
                standIn(folder.resolve("elsewhere/valve.jar"), passive("Valve").events(2));
        StandIn worker = standIn(folder.resolve("elsewhere/worker.jar"), passive("Worker"));
        StandIn stranger = standIn(folder.resolve("stranger.jar"), passive("Stranger"));
        List<StandIn> all = List.of(valve, worker, stranger);

        Plan plan = read(VALVE).plan(all, Ledger.EMPTY);
        assertThat(instance(plan, "v").component().events()).hasSize(2);
        assertThat(plan.bundles()).contains(valve.jar()).doesNotContain(worker.jar(), stranger.jar());
        assertThat(read(VALVE, "instances.w.type=Worker")
                        .plan(all, Ledger.EMPTY)
                        .jars())
                .containsEntry("w", worker.jar());
    }

    @Test
    void messagesNameTheOrigin() throws Exception {
        StandIn standIn = standIn(folder.resolve("target/valve.jar"));
        assertThat(problemsOf(() -> read(VALVE).plan(List.of(standIn), Ledger.EMPTY)))
                .containsExactly(
                        "test.yaml:4: Valve is not a component type. If a new jar has dropped or renamed it, put it"
                                + " back. Otherwise list its jar under bundles.");

        Files.writeString(standIn.jar(), "PK");
        assertThat(problemsOf(() -> read(VALVE).plan(List.of(standIn), Ledger.EMPTY)))
                .singleElement()
                .asString()
                .startsWith("test.yaml:3: " + standIn.origin() + " cannot be read as a jar")
                .doesNotContain("0a1b");
    }

    @Test
    void anAssemblyIsNotAffectedByLaterEditsOfItsFiles() throws Exception {
        Plan first = plan(demo(), "plant.mass-kg=2");
        Assembly assembly = read(demo(), "plant.mass-kg=2");
        Files.delete(folder.resolve("test.yaml"));
        feature("core", "[");

        assertThat(assembly.name()).isEqualTo("thermal");
        assertThat(assembly.overrides()).containsExactly("plant.mass-kg=2");
        assertThat(assembly.plan(List.of(), Ledger.EMPTY)).isEqualTo(first);
        assertThat(assembly.plan(List.of(), first.ledger())).isEqualTo(first);
    }

    @Test
    void eachPlanReportsTheFaultsOfTheFileWithItsOwnAndNoOthers() throws Exception {
        Assembly assembly = read(VALVE + "\nbufers: {}");
        StandIn standIn = standIn(folder.resolve("target/valve.jar"), passive("Valve"));

        assertThat(problemsOf(() -> assembly.plan(List.of(), Ledger.EMPTY))).hasSize(2);
        assertThat(problemsOf(() -> assembly.plan(List.of(standIn), Ledger.EMPTY)))
                .singleElement()
                .asString()
                .contains("bufers");
        assertThatThrownBy(() -> read("[")).isInstanceOf(AssemblyException.class);
    }

    @Test
    void aVersionThatTheWiringCannotSurviveIsRefusedWithTheReason() throws Exception {
        assertThat(refusalsOf(thermostat()))
                .containsExactly(
                        "test.yaml:15: thermostat.heater is not a connector of Thermostat. Choose from sensor.");
        assertThat(refusalsOf(thermostat()
                        .output("heater", "org.example.Dimmer")
                        .output("fan", "Tick")
                        .channels(1, new Type.Array(U8, 40))))
                .containsExactly(
                        "test.yaml:11: thermostat.fan must be connected. Add thermostat.fan -> an input of type Tick to connections.",
                        "test.yaml:11: thermostat.Channel_0 needs 40 bytes, and the telemetry buffer has 32. Set buffers.telemetry to 40 or more.",
                        "test.yaml:15: thermostat.heater is of type Dimmer and plant.heater of type Switch. Connect ends of the same type.");
    }
}

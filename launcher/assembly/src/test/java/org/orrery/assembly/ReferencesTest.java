package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.Kind;
import org.orrery.component.Referent;
import org.orrery.component.Severity;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Rule;
import org.orrery.model.Type;

class ReferencesTest extends Bench {
    private static final String RULES = CORE + """
            rate-groups: {fast: {rate: 10 Hz, members: [worker]}}
            instances:
              worker: {type: Worker}
              valve: {type: Valve}
              keeper: {type: Keeper, config: {commands: valve.Open}}
              rules:
                type: Rules
                config:
            """;

    @BeforeEach
    void installComponents() throws IOException {
        Sketch rules = Sketch.passive("Rules");
        for (Referent referent : Referent.values()) {
            rules.setting(referring(Names.setting(referent.name()), referent));
        }
        install(rules);
        install(Sketch.passive("Valve")
                .command("Open")
                .command("Throttle", U8)
                .event("Jammed", Severity.WARNING_HI)
                .channel("Flow", U8));
        install(Sketch.passive("Keeper")
                .setting(referring("commands", Referent.INTERLOCKED_COMMAND))
                .input("permits", "Interlock", Kind.SYNC)
                .command("Arm", new Type.Text(32)));
    }

    private static Field referring(String key, Referent referent) {
        return ruled(key, new Type.Sequence(new Type.Text(64)), new Rule.RefersTo(referent));
    }

    @Test
    void whatExistsPassesHoweverItIsSpelt() throws Exception {
        Plan plan = plan(RULES + """
                      instance: [VALVE]
                      active-instance: fast
                      event: valve.jammed
                      condition: valve.flow above 3
                      command-line: [valve.Throttle 7, keeper.Arm VALVE.open, valve.Open]
                      watchdog-entry: Fast
                """);

        assertThat(instance(plan, "rules").settings()).containsEntry("condition", List.of("valve.flow above 3"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            instance            | valv                          | valv is not an instance. Did you mean valve?
            active-instance     | valve                         | valve is not an instance with a thread. Choose from
            event               | valve.Burst_Its_Seals         | valve.Burst_Its_Seals is not an event. Choose from valve.Jammed.
            condition           | valve.Flw above 3             | valve.Flw is not a channel. Did you mean valve.Flow?
            condition           | valve.Flow above hot          | for valve.Flow, hot is not a whole number
            command-line        | valve.Throtle 1               | valve.Throtle is not a command. Did you mean valve.Throttle?
            command-line        | valve.Throttle 256            | valve.Throttle, argument
            command-line        | valve.Throttle                | valve.Throttle takes 1 argument, not 0
            command-line        | valve.Open                    | valve.Open is interlocked by keeper, and would be refused.
            command-line        | keeper.Arm valve.Opn, valve.Open | valve.Open is interlocked by keeper
            interlocked-command | valve.Opn                     | valve.Opn is not a command. Did you mean valve.Open?
            interlocked-command | valve.Throttle                | nothing could permit valve.Throttle.
            watchdog-entry      | housekeeping                  | housekeeping is not watched by a watchdog. Choose from fast.
            """)
    void whatDoesNotIsReportedAtItsLine(String key, String value, String message) {
        assertThat(problems(RULES + "      " + key + ": [" + value + "]\n"))
                .singleElement()
                .asString()
                .startsWith("test.yaml:11: rules." + key + ": " + message);
    }

    @Test
    void anInterlockCannotLockItselfOut() {
        assertThat(problems(RULES.replace("valve.Open", "keeper.Arm")))
                .containsExactly("test.yaml:7: keeper.commands: keeper cannot interlock a command of its own."
                        + " Remove keeper.Arm.");
    }

    @Test
    void inASubassemblyTheNameTakesThePrefix() throws Exception {
        write("line.yaml", """
                features: [core]
                instances:
                  valve: {type: Valve}
                  rules: {type: Rules, config: {instance: valve, condition: valve.Flow above 3.0}}
                """);

        Plan plan = plan("name: test\nfeatures: [{feature: line.yaml, prefix: left}]\n");

        assertThat(instance(plan, "left-rules").settings())
                .containsEntry("instance", List.of("left-valve"))
                .containsEntry("condition", List.of("left-valve.Flow above 3.0"));
    }
}

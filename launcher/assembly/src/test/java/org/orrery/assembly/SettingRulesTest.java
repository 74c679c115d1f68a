package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class SettingRulesTest extends Bench {
    private static final String TABLES = CORE + """
            instances:
              worker: {type: Worker}
              tables:
                type: Tables
                config:
                  rows:
            """;

    @BeforeEach
    void installTables() throws IOException {
        Type.Struct row = Sketch.struct(
                ruled("name", new Type.Text(8), new Rule.Unique()),
                ruled("id", U8, new Rule.Unique()),
                ruled("channels", new Type.Sequence(new Type.Text(64)), new Rule.ChannelNames(2)));
        install(Sketch.passive("Tables").setting("rows", new Type.Sequence(row)));
    }

    @Test
    void knownChannelsThatFitAndValuesThatDifferWithinEachListPass() throws Exception {
        Plan plan = plan(TABLES + """
                        - {name: a, id: 1, channels: [worker.Channel_0, WORKER.channel1]}
                        - {name: b, id: 2, channels: worker.Channel_0}
                  more: {type: Tables, config: {rows: [{name: a, id: 1}]}}
                """);

        assertThat(instance(plan, "tables").settings().get("rows")).asString().contains("WORKER.channel1");
    }

    @Test
    void eachBrokenRuleIsReportedAtItsLine() {
        assertThat(problems(TABLES + """
                        - {name: a, id: 16}
                        - {name: A, id: 0x10}
                        - name: c
                          id: 3
                          channels:
                            - worker.Channel_0
                            - worker.Chanel_1
                        - {name: d, id: 4, channels: [worker.Channel_0, worker.Channel_1, worker.Channel_2]}
                """))
                .containsExactly(
                        "test.yaml:10: tables.rows[1].name is A, as in tables.rows[0]. Give each its own.",
                        "test.yaml:10: tables.rows[1].id is 16, as in tables.rows[0]. Give each its own.",
                        "test.yaml:15: tables.rows[2].channels: worker.Chanel_1 is not a channel. Did you mean worker.Channel_1?",
                        "test.yaml:16: the values of tables.rows[3].channels take 3 bytes, and 2 fit. List fewer.");
    }

    @Test
    void aChannelOfAnUnknownInstanceIsBlamedUnlessAnotherErrorMayBeTheCause() {
        String assembly = TABLES + "        - {name: a, id: 1, channels: [pump.Flow]}\n";

        assertThat(problems(assembly))
                .containsExactly("test.yaml:9: tables.rows[0].channels: pump.Flow is not a channel."
                        + " Give a full name, as orrery tlm prints it.");
        assertThat(problems(assembly + "  pump: {type: Pump}\n"))
                .singleElement()
                .asString()
                .startsWith("test.yaml:10:");
    }
}

package org.orrery.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.reference.Workshop.component;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.InputDefinition;
import org.orrery.model.Limits;
import org.orrery.model.OutputDefinition;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Role;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.reference.page.Pages;

class PagesTest {
    private static final Type U8 = Type.Int.of(8, false);
    private static final Type MODE = new Type.Choice("com.example.Mode", List.of("Shut", "Open"));

    @Test
    void writesAllThatAComponentDeclares() {
        assertThat(new Pages(List.of(valve())).text()).isEqualTo("""
                # Valve

                Opens when p \\< 2 \\* limit.

                `com.example.Valve` is active. By default its queue holds 4 of its largest message.

                ## Settings

                | Key | Takes | Default | Description |
                |---|---|---|---|
                | `mode` | one of `Shut`, `Open` | `Open` |  |
                | `stops` | list of maps | empty |  |
                | `stops[].turn` | whole number, 0 to 255; unique in the list | required | Left \\| right. |

                ## Parameters

                | Name | Type | Unit | Default | Description |
                |---|---|---|---|---|
                | `Dead_Band` | F32 (0 to 2) | bar | `0.1` | Slack. |

                ## Inputs

                | Name | Type | Kind | Description |
                |---|---|---|---|
                | `flow[]` | `Flow` | async, priority 2, merged | Litres. |

                ## Outputs

                | Name | Type | Wiring |
                |---|---|---|
                | `alarm` | `Bell` | required |

                ## Commands

                | Id | Name | Arguments | Kind | Description |
                |---|---|---|---|---|
                | 7 | `Move` | `To` F32 (at least 0.5) | guarded | Moves. |

                ## Events

                | Id | Name | Severity | Text | Parameters | At most |
                |---|---|---|---|---|---|
                | 1 | `Stuck` | WARNING_HI | Stuck at {Turn} | `Turn` U8 | 3 in 60 s |

                ## Telemetry

                | Id | Name | Type | Unit | Limits |
                |---|---|---|---|---|
                | 0 | `State` | [State](#state) | bar | critical below -1, warning above 2.5 |

                ## Records and enums

                ### State

                A record of 4 to 12 bytes, big-endian.

                | Offset | Field | Type |
                |---|---|---|
                | 0 | `Label` | String (up to 8 bytes) |
                | 2 to 10 | `Modes` | 2 of [Mode](#mode) |

                ### Mode

                An enum in one byte: 0 `Shut`, 1 `Open`.
                """);
    }

    @Test
    void givesComponentsOfOneNameAFileEachAndListsThemInTheIndex() {
        Pages pages = new Pages(List.of(component("a.Pump"), component("b.PUMP"), component("a.Readme"), valve()));

        assertThat(pages.files()).containsOnlyKeys("README.md", "a.Pump.md", "b.PUMP.md", "a.Readme.md", "Valve.md");
        assertThat(pages.files().get(Pages.INDEX)).contains("| [Pump](a.Pump.md) | passive | Does a user's work. |");
    }

    private static ComponentDescriptor valve() {
        Field turn = new Field("turn", U8, "left | right", Optional.empty(), Optional.of(new Rule.Unique()));
        Type state = record("State", new Field("Label", new Type.Text(8)), new Field("Modes", new Type.Array(MODE, 2)));
        double none = Double.POSITIVE_INFINITY;
        return new ComponentDescriptor(
                "com.example.Valve",
                "Opens when p < 2 * limit.",
                Execution.ACTIVE,
                4,
                record(
                        "Settings",
                        Workshop.setting("mode", MODE, "open"),
                        new Field("stops", new Type.Sequence(record("Stop", turn)))),
                List.of(new InputDefinition(
                        "flow",
                        "com.example.Flow",
                        Role.NONE,
                        Input.ANY,
                        "Litres.",
                        Kind.ASYNC,
                        2,
                        true,
                        false,
                        4,
                        List.of())),
                List.of(new OutputDefinition("alarm", "com.example.Bell", Role.NONE, 0, "", false, false)),
                List.of(new CommandDefinition(
                        "Move",
                        7,
                        record("Move", new Field("To", new Type.Real(32, 0.5, none))),
                        "Moves.",
                        Kind.GUARDED,
                        0)),
                List.of(new EventDefinition(
                        "Stuck",
                        1,
                        record("Stuck", new Field("Turn", U8)),
                        "",
                        Severity.WARNING_HI,
                        "Stuck at {x}",
                        3,
                        60)),
                List.of(new ChannelDefinition(
                        "State", 0, state, "", "bar", new Limits(-1, -none, 2.5, none), Telemetry.Subject.SELF)),
                List.of(new ParameterDefinition("Dead_Band", new Type.Real(32, 0, 2), "slack", "bar", "0.1")));
    }

    private static Type.Struct record(String name, Field... fields) {
        return new Type.Struct(name, List.of(fields));
    }
}

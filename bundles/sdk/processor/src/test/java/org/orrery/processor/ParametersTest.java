package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.processor.Source.assertErrors;

import org.junit.jupiter.api.Test;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;

class ParametersTest {
    @Test
    void givesEachAChannelAndTwoCommandsAfterTheComponentsOwn() {
        ComponentDescriptor unit = Source.descriptorOf("""
                @Passive static final class Unit {
                    interface Outputs { @Telemetry(id = 4) void level(int value); }
                    /**
                     * Tuning.
                     *
                     * @param deadBand how far it may drift
                     */
                    record Parameters(@Default("1") @org.orrery.component.Unit("V") @Range(min = 0, max = 2) float deadBand) {}
                    Unit(Current<Parameters> parameters) {}
                    @Command(kind = SYNC) void go() {}
                }
                """);

        assertThat(unit.parameters())
                .containsExactly(new ParameterDefinition(
                        "Dead_Band", new Type.Real(32, 0, 2), "how far it may drift", "V", "1.0"));
        assertThat(unit.commands())
                .map(command -> command.localId() + " " + command.name())
                .containsExactly("0 Go", "1 Dead_Band_Prm_Set", "2 Dead_Band_Prm_Save");
        assertThat(unit.channels())
                .map(channel -> channel.localId() + " " + channel.name() + " " + channel.unit())
                .containsExactly("4 Level ", "5 Dead_Band V");
    }

    @Test
    void pointsAtTheParameterThatIsWrong() {
        assertErrors("""
                @Passive static final class Pump {
                    interface Outputs { @Telemetry void speed(int value); }
                    record Parameters(
                        float a, //! a is a parameter with no default
                        @Default("9") @Range(max = 5) int b, //! b cannot have that default: 9 is not a whole number
                        @Default("[1]") @Length(2) int[] c, //! is not a list of 2
                        @Default("x") String d, //! d is a String with no bound
                        @Default("x") @MaxLength(300) String e, //! no parameter may take more than 255
                        @Default("1") int speed, //! it gets the channel Speed, and the component has one
                        @Default("1") int f, //! it gets the command F_Prm_Set
                        @Default("1 s") @Unit("ms") @Span long g, //! Remove @Unit
                        @Default("1") @Unit("#") int h, //! has a unit with #
                        @Default("1") @Unique int i, //! only for settings
                        @Default("1") int sound) {}
                    Pump(Current<Parameters> parameters) {}
                    @Command(kind = SYNC, name = "F_Prm_Set") void set() {}
                    @OnParameterChange void changed(int x) {} //! Declare it as void changed()
                }
                """);
    }

    @Test
    void refusesWhatWouldHaveNoEffect() {
        assertErrors("""
                @Passive static final class Deaf {
                    record Parameters(@Default("1") int a) {} //! Take a Current<Parameters> in the constructor
                }
                @Passive static final class Plain {
                    record Settings(@Unit("V") int a) {} //! @Unit has no effect on a
                    Plain(Current<Settings> wrong) {} //! wrong cannot be supplied
                    @OnParameterChange void changed() {} //! Plain has no record Parameters
                }
                """);
    }
}

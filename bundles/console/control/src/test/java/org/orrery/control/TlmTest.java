package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.value.Values;

class TlmTest extends Served {
    @BeforeEach
    void writeTwoOfTheThreeChannels() {
        temperature(61.5f);
        system.values.put(FakeSystem.BASE + 1, Bytes.ofHex("ff02" + "0000000180000000"));
    }

    @Test
    void alignsValuesWithTheirUnitsAndLevels() {
        assertThat(call("tlm").out()).isEqualTo("""
                CHANNEL                VALUE  UNIT  LEVEL    TIME
                oven.Temperature        61.5  °C    WARNING  2030-01-31T12:00:00.000000Z
                oven.Ramp.steps      [-1, 2]                 2030-01-31T12:00:00.000000Z
                oven.Ramp.hold    1.500000 s                 2030-01-31T12:00:00.000000Z
                oven.Door_Open             -                 never written
                """);
    }

    @Test
    void printsOneObjectALineForEachWrittenChannelOfAnInstance() {
        assertThat(json("Oven")).isEqualTo("""
                {"name":"oven.Temperature","time":"2030-01-31T12:00:00.000000Z","value":61.5}
                {"name":"oven.Ramp","time":"2030-01-31T12:00:00.000000Z","value":{"steps":[-1,2],"hold":1.5}}
                """);
    }

    @Test
    void findsAChannelByTheNameOfOneOfItsRows() {
        assertThat(call("tlm", "oven.Ramp.hold").out()).hasLineCount(3).contains("1.500000 s");
    }

    @Test
    void letsALongValuePushOnlyItsOwnRowAside() {
        system.values.put(FakeSystem.BASE + 2, Bytes.of(new byte[30]));

        assertThat(call("tlm").out()).contains("oven.Temperature        61.5  °C", "00".repeat(30));
    }

    @Test
    void keepsJsonValidForAValueThatIsNotANumber() {
        temperature(Float.NaN);

        assertThat(json("oven.temperature")).hasLineCount(1).contains("\"value\":\"NaN\"");
        assertThat(call("tlm", "oven.temperature").out()).contains("CRITICAL");
    }

    @Test
    void showsTheBytesOfAValueThatDoesNotFitItsType() {
        system.values.put(FakeSystem.BASE, Bytes.ofHex("abcd"));

        assertThat(call("tlm", "oven.Temperature").out()).contains(" abcd ");
    }

    @ParameterizedTest
    @CsvSource({"oven.Temprature,Did you mean oven.Temperature?", "ovn,Did you mean oven?", "lamp,lamp has no telemetry"
    })
    void refusesANameWithNoChannels(String name, String message) {
        Call call = call("tlm", name);

        assertThat(call.err()).contains(message);
        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
    }

    private void temperature(float celsius) {
        system.values.put(FakeSystem.BASE, Values.encode(Type.Real.of(32), celsius));
    }

    private String json(String name) {
        return call(Request.of("tlm", name).with("json", true)).out();
    }
}

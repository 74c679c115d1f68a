package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.connector.CommandOutcome;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;

class CmdTest extends Served {
    @Test
    void sendsANegativeNumberUnderANameInAnyCase() {
        Call call = call("cmd", "OVEN.setpoint", "-2.5");

        assertThat(call.out()).isEqualTo("Success\n");
        assertThat(call.exitCode()).isZero();
        assertThat(system.submitted).containsExactly("100 [c0200000] PT10S");
    }

    @Test
    void flattensRecordsAndArraysInOrder() {
        call(Request.of("cmd", "oven.Program", "fan-assisted", "é b", "-1", "0x7f", "1.5s")
                .with("timeout", "250 ms"));

        assertThat(system.submitted).containsExactly("101 [01" + "0004c3a92062" + "ff7f" + "0000000180000000] PT0.25S");
    }

    @Test
    void sendsHexadecimalBytesToAnIdOutsideTheDictionary() {
        call("cmd", "0x7001", "0a0b", "0xff");

        assertThat(system.submitted).containsExactly("7001 [0a0bff] PT10S");
    }

    @ParameterizedTest
    @CsvSource({
        "FAILURE,Failure",
        "ID_ERROR,Id_Error",
        "VALIDATION_ERROR,Validation_Error",
        "LENGTH_ERROR,Length_Error",
        "DROPPED,Dropped",
        "NO_RESPONSE,No_Response"
    })
    void failsWithEveryOutcomeButSuccess(CommandOutcome outcome, String printed) {
        system.outcome = CompletableFuture.completedFuture(outcome);

        Call call = call("cmd", "oven.Open");

        assertThat(call.out()).isEqualTo(printed + "\n");
        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            oven.Set_Point 90          | oven.Set_Point, argument celsius: 90 is not a number from -40 to 85.
            oven.Set_Point NaN         | NaN is not a number from -40 to 85
            oven.Program Off a 1 128 1s | argument ramp.steps[1]: 128 is not a whole number from -128 to 127
            oven.Program Grill a 1 1 1s | Grill is not one of Off, Fan_Assisted
            oven.Set_Pont 1            | Did you mean oven.Set_Point?
            Set_Point 1                | Did you mean oven.Set_Point?
            oven                       | oven.Program <mode> <label> <ramp...>
            oven.Defrost               | oven.Set_Point <celsius>
            fridge.Defrost             | orrery cmd lists them all
            oven.Open now              | oven.Open takes no arguments
            oven.Set_Point             | celsius: a number from -40 to 85
            oven.Program Off           | takes 5 arguments, not 1
            0                          | 0 is not a whole number from 1 to 65535
            65536                      | 65536 is not a whole number from 1 to 65535
            300 abc                    | two digits each
            """)
    void refusesWhatCannotBeSentAndSaysWhy(String line, String message) {
        Call call = call("cmd", line.split(" "));

        assertThat(call.err()).contains(message);
        assertThat(call.out()).isEmpty();
        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
        assertThat(system.submitted).isEmpty();
    }

    @Test
    void refusesMoreBytesThanTheCommandBufferHolds() {
        assertThat(call("cmd", "300", "00".repeat(96), "00").err()).contains("at most 96 bytes");
    }

    @Test
    void listsTheCommandsWhenGivenNoName() {
        assertThat(call("cmd").out()).isEqualTo("""
                COMMAND                                ID      DESCRIPTION
                oven.Set_Point <celsius>               0x0100  Does it.
                oven.Program <mode> <label> <ramp...>  0x0101  Does it.
                oven.Open                              0x0102  Does it.
                """);
    }

    @Test
    void saysThatTheCommanderIsMissing() {
        system.servicesPresent = false;

        assertThat(call("cmd", "oven.Open").err()).contains("no running commander");
    }

    @Test
    void doesNotReportSuccessJustBecauseItsPipeClosed() {
        system.outcome = new CompletableFuture<>();
        Call call = start(Request.of("cmd", "oven.Open"));
        call.closePipe();
        await().until(() -> !system.submitted.isEmpty());

        system.outcome.complete(CommandOutcome.FAILURE);

        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
    }

    @Test
    void endsWithNoResponseWhenTheSystemStopsFirst() throws IOException {
        system.outcome = new CompletableFuture<>();
        Call call = start(Request.of("cmd", "oven.Open"));
        await().until(() -> !system.submitted.isEmpty());

        server.close();

        assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
        assertThat(call.out()).isEqualTo("No_Response\n");
    }
}

package org.orrery.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.component.OnInvalidCommand;
import org.orrery.packed.Bytes;
import org.orrery.packed.Codec;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.packed.SysTime;

/** The bytes of each record, as Adamant's design documents lay them out. */
class RecordLayoutTest {
    private static final long TIME = SysTime.of(0x0102_0304, 1L << 31);
    private static final String TIME_BYTES = "01020304 80000000";
    private static final TickRecord TICK = new TickRecord(TIME, -2);
    private static final String TICK_BYTES = TIME_BYTES + "fffffffe";

    private static <T> void assertLayout(Codec<T> codec, T value, String hex) {
        Bytes bytes = Bytes.ofHex(hex.replace(" ", ""));
        assertThat(codec.encode(value)).isEqualTo(bytes);
        assertThat(codec.decode(bytes)).isEqualTo(value);
    }

    private static long millis(long millis) {
        return SysTime.fromNanos(millis * 1_000_000);
    }

    @Test
    void aTimeOrASpanIsSecondsThenSubseconds() {
        assertThat(new Packer(16).i64(TIME).i64(millis(2250)).packed())
                .hasToString("0102030480000000" + "0000000240000000");
    }

    @Test
    void ticksAndPetsCountInThirtyTwoBits() {
        assertLayout(TickRecord_Codec.INSTANCE, TICK, TICK_BYTES);
        assertLayout(PetRecord_Codec.INSTANCE, new PetRecord(0xDEAD_BEEF), "deadbeef");
    }

    @Test
    void aSlipOrAFullQueueStartsWithItsTick() {
        assertLayout(CycleSlipParam_Codec.INSTANCE, new CycleSlipParam(TICK, 258), TICK_BYTES + "0102");
        assertLayout(FullQueueParam_Codec.INSTANCE, new FullQueueParam(TICK, 3), TICK_BYTES + "0003");
    }

    @Test
    void timingReportsAreSpansEndToEnd() {
        TimingReport max = new TimingReport(millis(2000), millis(250));
        String maxBytes = "00000002 00000000 00000000 40000000";
        assertLayout(TimeExceeded_Codec.INSTANCE, new TimeExceeded(millis(2000), 1), "00000002 00000000 00000001");
        assertLayout(TimingReport_Codec.INSTANCE, max, maxBytes);
        assertLayout(
                TaskTimingReport_Codec.INSTANCE,
                new TaskTimingReport(max, new TimingReport(millis(1500), millis(1))),
                maxBytes + "00000001 80000000 00000000 00418937");
    }

    @Test
    void anEventIsItsHeaderAndItsParameters() {
        assertLayout(EventHeader_Codec.INSTANCE, new EventHeader(TIME, 258, 5), TIME_BYTES + "0102 05");
        assertLayout(
                EventRecord_Codec.INSTANCE,
                new EventRecord(TIME, 258, Bytes.ofHex("0002001b02")),
                TIME_BYTES + "0102 05 0002001b02");
    }

    @Test
    void aDataProductIsItsHeaderAndItsValue() {
        assertLayout(DataProductHeader_Codec.INSTANCE, new DataProductHeader(TIME, 515, 2), TIME_BYTES + "0203 02");
        assertLayout(
                DataProductRecord_Codec.INSTANCE,
                new DataProductRecord(TIME, 515, Bytes.ofHex("0007")),
                TIME_BYTES + "0203 02 0007");
    }

    @Test
    void aCommandIsItsHeaderAndItsArguments() {
        assertLayout(CommandHeader_Codec.INSTANCE, new CommandHeader(2, 0x1234, 4), "0002 1234 04");
        assertLayout(
                CommandRecord_Codec.INSTANCE,
                new CommandRecord(2, 2, Bytes.ofHex("00000364")),
                "0002 0002 04 00000364");
    }

    @Test
    void idsAndCountsAreUnsigned() {
        assertLayout(CommandId_Codec.INSTANCE, new CommandId(0xABCD), "abcd");
        assertLayout(PackedU16_Codec.INSTANCE, new PackedU16(65_534), "fffe");
    }

    @Test
    void aStatusIsOneByte() {
        assertLayout(CommandIdStatus_Codec.INSTANCE, new CommandIdStatus(99, CommandStatus.ID_ERROR), "0063 02");
        assertLayout(
                CommandResponse_Codec.INSTANCE,
                new CommandResponse(2, 3, 15, CommandStatus.DROPPED),
                "0002 0003 000f 05");
    }

    @Test
    void theRoutersArgumentEndsAt999() {
        assertLayout(CommandRouterArg_Codec.INSTANCE, new CommandRouterArg(999), "000003e7");
        assertThatThrownBy(() -> CommandRouterArg_Codec.INSTANCE.decode(Bytes.ofHex("000003e8")))
                .isInstanceOf(PackingException.class)
                .hasMessage("1000 is outside 0 to 999");
    }

    @Test
    void anErrantFieldIsBigEndianAndRightAligned() {
        Codec<InvalidCommandInfo> codec = InvalidCommandInfo_Codec.INSTANCE;
        assertLayout(
                codec, new InvalidCommandInfo(1, OnInvalidCommand.BAD_LENGTH, 5), "0001 ffffffff 0000000000000005");
        assertLayout(
                codec,
                new InvalidCommandInfo(0x1234, OnInvalidCommand.UNKNOWN_ID, 0x1234),
                "1234 fffffffe 0000000000001234");
        assertLayout(codec, new InvalidCommandInfo(2, 1, 1000), "0002 00000001 00000000000003e8");
    }
}

package org.orrery.itests.simulator;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.orrery.connector.CommandOutcome;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;

/** The commands that the operator has to choose from, and the files that they name. */
final class Repertoire {
    private static final List<String> NOTES =
            List.of("clerk.Note", "clerk.Note", "clerk.Note_Guarded", "clerk.Note_Sync");
    private static final String SET_OFFSET = "thermostat."
            + Blueprint.DICTIONARY
                    .requireParameter("thermostat.Sensor_Offset")
                    .definition()
                    .setCommand();
    private static final int TABLES = 4;
    private static final int UNKNOWN_ID = 0xFFF0;

    private final Random draw;
    private int lastNumber;

    Repertoire(Random draw) {
        this.draw = draw;
    }

    static void installFiles(FaultyDisk disk) {
        for (int table = 0; table < TABLES; table++) {
            disk.install(
                    table + ".prm",
                    "thermostat.Sensor_Offset = %d\nthermostat.Lowest_Reading = %d\nthermostat.Highest_Reading = %d\n"
                            .formatted(table, -100 - table, 500 + table));
        }
        disk.install("0.seq", """
                repeat 3
                    try clerk.Note 0
                    R00:00:00.03 try thermostat.Set_Point 30
                end
                """);
        disk.install("1.seq", """
                timeout 500 ms
                clerk.Note_Guarded 0
                if thermostat.Temperature > 21 within 200 ms
                    call 0.seq
                end
                router.Noop
                """);
    }

    Orders.Command note() {
        return numbered(NOTES.get(draw.nextInt(NOTES.size())));
    }

    Orders.Command numbered(String name) {
        lastNumber++;
        return new Orders.Command(
                Blueprint.command(name), packer().i32(lastNumber).packed(), lastNumber, Optional.empty());
    }

    /** One whose effect does not depend on the order of threads, so long as it is sent alone. */
    Orders.Command calm() {
        return switch (draw.nextInt(9)) {
            case 0 -> plain("thermostat.Set_Point", packer().f32(15 + draw.nextInt(30)));
            case 1 -> plain("clerk.Relay", packer().i8(draw.nextInt(12)).bool(false));
            case 2 -> plain("clerk.Ship", packer().bytes(Ground.parcel(), 64));
            case 3 -> plain("router.Noop_Arg", packer().i32(draw.nextInt(800)));
            case 4 -> plain("parameters.Load", path(draw.nextInt(TABLES) + ".prm"));
            case 5 -> plain(SET_OFFSET, packer().f32(draw.nextInt(9)));
            case 6 -> bad();
            default -> note();
        };
    }

    Orders.Command writing() {
        return switch (draw.nextInt(5)) {
            case 0, 1 -> plain("parameters.Save", packer());
            case 2 -> plain("recorder.Finish_File", packer());
            default -> numbered("clerk.Store");
        };
    }

    Orders.Command sequence() {
        return draw.nextInt(6) == 0
                ? plain("sequencer.Cancel_All", packer())
                : plain("sequencer.Run", path(draw.nextInt(2) + ".seq"));
    }

    Orders.Command relay() {
        return plain("clerk.Relay", packer().i8(10 + draw.nextInt(50)).bool(draw.nextBoolean()));
    }

    Orders.Command playback(long now) {
        return plain("recorder.Play", packer().i64(now - SysTime.SECOND / 2).i64(now - SysTime.SECOND / 4));
    }

    /** A step of up to a day, or of up to a second, either way. */
    Orders.Command clockStep(long now) {
        long seconds = draw.nextBoolean() ? 86_400 : 1;
        return plain(
                "clock.Set_Time", packer().i64(now + (long) ((2 * draw.nextDouble() - 1) * seconds * SysTime.SECOND)));
    }

    /** Commands that succeed in a sound system, whatever its state. */
    List<Orders.Command> oneForEachTarget() {
        return List.of(
                plain("clerk.Ship", packer().bytes(Ground.parcel(), 64)),
                plain("router.Noop", packer()),
                plain("thermostat.Set_Point", packer().f32(20)),
                plain("plant.Cut_Heater", packer().bool(false)),
                plain("parameters.Save", packer()),
                plain("sequencer.List", packer()),
                plain("recorder.Stop_Playback", packer()),
                plain("logger.List_Filters", packer()),
                plain("clock.Use_Host_Time", packer()));
    }

    private static Orders.Command plain(String name, Packer arguments) {
        return new Orders.Command(
                Blueprint.command(name), arguments.packed(), Orders.Command.UNNUMBERED, Optional.empty());
    }

    private static Packer packer() {
        return new Packer(96);
    }

    private Orders.Command bad() {
        int note = Blueprint.command(NOTES.get(draw.nextInt(NOTES.size())));
        return switch (draw.nextInt(3)) {
            case 0 -> refused(UNKNOWN_ID, packer(), CommandOutcome.ID_ERROR);
            case 1 -> refused(note, packer().i16(1), CommandOutcome.LENGTH_ERROR);
            default -> refused(note, packer().i32(-5), CommandOutcome.VALIDATION_ERROR);
        };
    }

    private static Orders.Command refused(int id, Packer arguments, CommandOutcome refusal) {
        return new Orders.Command(id, arguments.packed(), Orders.Command.UNNUMBERED, Optional.of(refusal));
    }

    private static Packer path(String name) {
        return packer().string(name, 64);
    }
}

package org.orrery.ccsds.deframer;

import org.orrery.ccsds.SpacePacket;
import org.orrery.component.CommandStatus;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.value.ArgumentCheck;

/** A stream of command packets, end to end. Their checksum has only 8 bits, so a hunt asks the dictionary too. */
final class BarePackets implements Format {
    private final PacketChecks checks;
    private final Section<CommandDefinition> commands;
    private final int[] maxArgumentBytes;
    private final ArgumentCheck argumentCheck = new ArgumentCheck();
    private final Bytes arguments = new Bytes();
    private final Bytes rest = new Bytes();

    BarePackets(PacketChecks checks, Section<CommandDefinition> commands) {
        this.checks = checks;
        this.commands = commands;
        maxArgumentBytes = commands.all().stream()
                .mapToInt(entry -> entry.definition().type().maxSize())
                .toArray();
    }

    @Override
    public int headerBytes() {
        return SpacePacket.HEADER_BYTES;
    }

    @Override
    public boolean isPlausible(Bytes header) {
        return SpacePacket.version(header) == 0 && SpacePacket.isUnsegmented(header);
    }

    @Override
    public int length(Bytes header) {
        return SpacePacket.length(header);
    }

    @Override
    public Match match(Bytes bytes) {
        if (!mayStartCommand(bytes)) {
            return Match.NO;
        } else if (bytes.length() < CommandPacket.ARGUMENTS_AT) {
            return Match.UNDECIDED;
        } else if (PduPacket.is(bytes)) {
            return PduPacket.match(bytes);
        }
        int index = commands.indexOf(CommandPacket.id(bytes));
        int length = CommandPacket.argumentLength(bytes);
        if (index < 0 || length < 0 || length > maxArgumentBytes[index] || CommandPacket.hasReservedBit(bytes)) {
            return Match.NO;
        } else if (bytes.length() < SpacePacket.length(bytes)) {
            return Match.UNDECIDED;
        }
        Type.Struct type = commands.all().get(index).definition().type();
        boolean fits =
                argumentCheck.check(type, CommandPacket.arguments(bytes, arguments)) != CommandStatus.LENGTH_ERROR;
        return fits && CommandPacket.residue(bytes) == 0 ? Match.YES : Match.NO;
    }

    @Override
    public int take(Bytes bytes, boolean last) {
        if (PacketChecks.isIncomplete(bytes) && !last) {
            return NEEDS_MORE;
        } else if (!PacketChecks.isWhole(bytes) || CommandPacket.residue(bytes) != 0) {
            checks.judge(bytes);
            return isDamagedPdu(bytes) ? SpacePacket.length(bytes) : OUT_OF_STEP;
        }
        int length = SpacePacket.length(bytes);
        // One in 256 packets that are cut short finds the right checksum in what follows it. That shows when no command
        // starts at its end, and a good one lies across it.
        if (bytes.length() > length && !mayStartCommand(from(bytes, length))) {
            for (int at = 1; at < length; at++) {
                Match inner = match(from(bytes, at));
                if (inner == Match.UNDECIDED && !last) {
                    return NEEDS_MORE;
                } else if (inner == Match.YES && at + SpacePacket.length(rest) > length) {
                    checks.rejectAsCutShort(bytes, at);
                    return OUT_OF_STEP;
                }
            }
        }
        return checks.judge(bytes) || isPlausible(bytes) ? length : OUT_OF_STEP;
    }

    /** A file may hold command packets, so there is no hunt inside a PDU whose length is borne out. */
    private boolean isDamagedPdu(Bytes bytes) {
        return PacketChecks.isWhole(bytes)
                && PduPacket.hasLengthOfItsPdu(bytes)
                && (bytes.length() == SpacePacket.length(bytes)
                        || mayStartCommand(from(bytes, SpacePacket.length(bytes))));
    }

    private Bytes from(Bytes bytes, int at) {
        return rest.wrap(bytes, at, bytes.length() - at);
    }

    /** Whether as much as has come is version 0, a command, with a secondary header, and unsegmented. */
    private static boolean mayStartCommand(Bytes bytes) {
        return (bytes.u8(0) << 8 & ~SpacePacket.IDLE_APID) == (SpacePacket.COMMAND | SpacePacket.SECONDARY_HEADER)
                && (bytes.length() < SpacePacket.HEADER_BYTES || SpacePacket.isUnsegmented(bytes));
    }
}

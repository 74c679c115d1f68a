package org.orrery.ccsds.cfdp;

import org.jspecify.annotations.Nullable;
import org.orrery.comms.ModularChecksum;
import org.orrery.file.FileException;
import org.orrery.file.Source;
import org.orrery.packed.Bytes;

/** A file for the ground, as it was when the transaction began. */
final class Outgoing extends Transaction {
    private static final long NO_TICKET = -1;

    private @Nullable Source source;
    private String destination = "";
    private @Nullable Header asker;
    private int size;

    /** It stays as it began, so that a piece which is sent again has the same ends. */
    private int pieceBytes;

    /** How much of the file has been sent once, and the checksum of that. */
    private int sent;

    private int checksum;
    private Ranges requested = new Ranges();
    private boolean metadataOwed;

    /** Yamcs never takes a file for whole until it has had file data, so an empty file has one PDU with none. */
    private boolean emptyPieceOwed;

    private boolean eofOwed;
    private long eofTicket = NO_TICKET;

    /** The condition of a Finished that is still to be acknowledged. */
    private @Nullable Condition ackOwed;

    /** One that is known only by a late PDU, until it is {@linkplain #begin begun}. */
    Outgoing(Header header, long nowNanos) {
        super(header, nowNanos);
        running = false;
    }

    /** Takes the source over. The asker is the transaction that brought a request for the file, if one did. */
    void begin(Source file, int bytes, String from, String to, @Nullable Header requester, Entity entity) {
        source = file;
        size = bytes;
        path = from;
        destination = to;
        asker = requester;
        pieceBytes = PduWriter.pieceBytes(header, entity.settings().pduBytes());
        running = true;
        metadataOwed = true;
        oweTheEnd();
        entity.out().downlinkStarted(header.number(), Service.of(header), size, path);
    }

    @Override
    boolean holdsFile() {
        return source != null;
    }

    @Override
    void take(Pdu pdu, Entity entity) {
        activeNanos = entity.now();
        if (pdu.kind == Pdu.FINISHED) {
            takeFinished(pdu, entity);
        } else if (pdu.kind == Pdu.ACK && pdu.answered == Pdu.EOF && pdu.condition == outcome) {
            // Nobody asks for an empty piece that was lost, so the end of an empty file repeats until it is finished.
            if (eofTicket != NO_TICKET && !(running && size == 0)) {
                eofOwed = false;
                stopTimer();
            }
        } else if (pdu.kind == Pdu.NAK && running && header.acknowledged()) {
            forgetRetries();
            while (pdu.hasRequest()) {
                long start = pdu.nextOffset();
                long end = pdu.nextOffset();
                metadataOwed |= start == 0 && end == 0;
                requested.add((int) Math.min(start, sent), (int) Math.min(end, sent));
            }
        }
    }

    @Override
    boolean writeAnswer(PduWriter to, Entity entity) {
        if (ackOwed != null) {
            to.ackOfFinished(header, ackOwed);
            ackOwed = null;
        } else if (!running && eofOwed) {
            writeEof(to, entity);
        } else {
            return false;
        }
        return true;
    }

    /** Writes the next PDU of the file, if there is one. If the file cannot be read, that is the EOF which says so. */
    boolean writePart(PduWriter to, Entity entity) {
        if (source == null) {
            return false;
        }
        try {
            if (metadataOwed) {
                metadataOwed = false;
                to.metadata(header, size, path, destination, asker);
            } else if (!requested.isEmpty()) {
                int offset = requested.first();
                to.data(header, offset, entity.read(source, offset, requested.takeFirst(pieceBytes)));
                entity.count(Tally.Count.PIECES_RESENT, 1);
            } else if (sent < size) {
                Bytes piece = entity.read(source, sent, Math.min(pieceBytes, size - sent));
                to.data(header, sent, piece);
                checksum = ModularChecksum.add(checksum, sent, piece);
                sent += piece.length();
                entity.count(Tally.Count.BYTES_SENT, piece.length());
            } else {
                return writeTheEnd(to, entity);
            }
            activeNanos = entity.now();
        } catch (FileException e) {
            fail(Condition.FILESTORE_REJECTION, e.getMessage(), entity);
            writeEof(to, entity);
        }
        return true;
    }

    /** Class 1 hears nothing from the ground, and is done when the link has taken its EOF. */
    void finishIfGone(Outbox outbox, Entity entity) {
        if (running && !header.acknowledged() && eofTicket != NO_TICKET && !outbox.holds(eofTicket)) {
            succeed(entity);
        }
    }

    @Override
    void timeOut(boolean again, Entity entity) {
        if (again) {
            oweTheEnd();
        } else if (running) {
            String cause = "the ground did not answer its EOF. Check the link and both entity ids, or raise retries";
            fail(Condition.ACK_LIMIT_REACHED, cause, entity);
        }
    }

    @Override
    void fail(Condition condition, String cause, Entity entity) {
        end(condition);
        eofOwed = true;
        entity.count(Tally.Count.FAILURES, 1);
        entity.out().downlinkFailed(header.number(), condition, path, cause);
    }

    private void takeFinished(Pdu pdu, Entity entity) {
        if (header.acknowledged()) {
            ackOwed = pdu.condition;
        }
        if (running && pdu.condition != Condition.NO_ERROR) {
            fail(pdu.condition, "the ground gave it up", entity);
        } else if (running && (!pdu.complete || eofTicket == NO_TICKET)) {
            fail(Condition.FILE_SIZE_ERROR, "the ground finished without the whole of it", entity);
        } else if (running) {
            succeed(entity);
        }
        eofOwed = false;
        stopTimer();
    }

    private void oweTheEnd() {
        emptyPieceOwed = size == 0;
        eofOwed = true;
    }

    private boolean writeTheEnd(PduWriter to, Entity entity) {
        if (emptyPieceOwed) {
            emptyPieceOwed = false;
            to.data(header, 0, Bytes.of());
        } else if (eofOwed) {
            writeEof(to, entity);
        } else {
            return false;
        }
        return true;
    }

    private void writeEof(PduWriter to, Entity entity) {
        eofOwed = false;
        eofTicket = entity.nextTicket();
        to.eof(header, outcome, checksum, sent);
        if (header.acknowledged()) {
            startTimer(entity.settings().ackTimeout(), entity);
        }
    }

    private void succeed(Entity entity) {
        end(Condition.NO_ERROR);
        entity.count(Tally.Count.FILES_SENT, 1);
        entity.out().fileSent(header.number(), size, path);
    }

    private void end(Condition condition) {
        conclude(condition);
        if (source != null) {
            source.close();
            source = null;
        }
        requested = new Ranges();
    }
}

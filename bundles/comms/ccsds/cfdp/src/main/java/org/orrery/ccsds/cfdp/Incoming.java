package org.orrery.ccsds.cfdp;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.orrery.comms.ModularChecksum;
import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;

/** A file from the ground. It grows in a draft, which is committed only when it is whole and its checksum is right. */
final class Incoming extends Transaction {
    private record Eof(int checksum, long size) {}

    private @Nullable Metadata metadata;
    private @Nullable Eof eof;
    private @Nullable Draft draft;
    private Ranges received = new Ranges();

    /** Of all that is in {@link #received}. No byte is written twice, so it is also that of the draft. */
    private int checksum;

    /** Where the last gap that was asked for ends. Its last byte is the end of the answer. */
    private int askedEnd;

    /** The condition of an EOF that is still to be acknowledged. */
    private @Nullable Condition ackOwed;

    private boolean nakOwed;
    private boolean finishedOwed;

    /** Whether the sender is known to have ended the transaction too. */
    private boolean senderKnows;

    Incoming(Header header, long nowNanos) {
        super(header, nowNanos);
    }

    /** Whether a PDU with this header is of another file, from a ground that has lost count of its numbers. */
    boolean isContradictedBy(Pdu pdu) {
        if (pdu.kind == Pdu.METADATA) {
            return metadata != null && !metadata.equals(pdu.metadata());
        }
        return pdu.kind == Pdu.EOF
                && pdu.condition == Condition.NO_ERROR
                && eof != null
                && !eof.equals(new Eof(pdu.checksum, pdu.size));
    }

    @Override
    boolean holdsFile() {
        return draft != null;
    }

    @Override
    void take(Pdu pdu, Entity entity) {
        activeNanos = entity.now();
        if (!running) {
            takeLate(pdu);
            return;
        }
        try {
            if (pdu.kind == Pdu.METADATA && metadata == null) {
                takeMetadata(pdu.metadata(), entity);
            } else if (pdu.kind == Pdu.DATA) {
                takeData(pdu.offset, pdu.data, entity);
            } else if (pdu.kind == Pdu.EOF) {
                takeEof(pdu, entity);
            }
            if (running && metadata != null && eof != null) {
                finishIfWhole(metadata, eof, entity);
            }
        } catch (FileException e) {
            fail(Condition.FILESTORE_REJECTION, e.getMessage(), entity);
        }
    }

    @Override
    boolean writeAnswer(PduWriter to, Entity entity) {
        if (ackOwed != null) {
            to.ackOfEof(header, ackOwed, !running);
            ackOwed = null;
        } else if (finishedOwed) {
            finishedOwed = false;
            to.finished(header, outcome, !path.isEmpty());
            if (header.acknowledged()) {
                startTimer(entity.settings().ackTimeout(), entity);
            }
        } else if (nakOwed) {
            nakOwed = false;
            if (metadata == null) {
                to.nakOfMetadata(header);
            } else {
                askedEnd = to.nak(
                        header,
                        received,
                        (int) metadata.size(),
                        entity.settings().pduBytes());
            }
            startTimer(entity.settings().nakTimeout(), entity);
        } else {
            return false;
        }
        return true;
    }

    @Override
    void timeOut(boolean again, Entity entity) {
        if (!running) {
            finishedOwed = again;
        } else if (!header.acknowledged()) {
            fail(Condition.CHECK_LIMIT_REACHED, "a part of it was lost. Send it again, in class 2", entity);
        } else if (again) {
            nakOwed = true;
        } else {
            fail(Condition.NAK_LIMIT_REACHED, "a lost part did not come. Check the link, or raise retries", entity);
        }
    }

    @Override
    void fail(Condition condition, String cause, Entity entity) {
        end(condition);
        entity.count(Tally.Count.FAILURES, 1);
        entity.out().uplinkFailed(header.number(), condition, path, cause);
    }

    /** An ACK would stop the sender's EOFs, which are all that is left to ask for a Finished that it has missed. */
    private void takeLate(Pdu pdu) {
        boolean isEof = pdu.kind == Pdu.EOF;
        if (isEof ? pdu.condition != Condition.NO_ERROR : pdu.kind == Pdu.ACK && pdu.answered == Pdu.FINISHED) {
            noteThatSenderKnows();
        }
        if (isEof && !senderKnows) {
            finishedOwed = wantsFinished();
        } else if (isEof && header.acknowledged()) {
            ackOwed = pdu.condition;
        }
    }

    private void takeMetadata(Metadata given, Entity entity) throws FileException {
        metadata = given;
        path = given.path();
        stopTimer();
        nakOwed = false;
        if (given.hasFilestoreRequest() || (path.isEmpty() && (given.put() == null || given.size() > 0))) {
            String cause = "only a named file, or a proxy put request, is served";
            fail(Condition.FILESTORE_REJECTION, cause, entity);
        } else if (!path.isEmpty() && given.checksumType() != Metadata.MODULAR_CHECKSUM) {
            String cause = "it has checksum type " + given.checksumType() + ". Use the modular checksum, type 0";
            fail(Condition.UNSUPPORTED_CHECKSUM, cause, entity);
        } else {
            if (!path.isEmpty()) {
                draft = entity.draft(path, given.size());
                entity.out().uplinkStarted(header.number(), Service.of(header), given.size(), path);
            }
            if (eof != null) {
                awaitTheRest(entity);
            }
        }
    }

    /** With no path there is nowhere to keep it. Class 2 asks for it again. */
    private void takeData(long offset, Bytes data, Entity entity) throws FileException {
        forgetRetries();
        if (metadata == null) {
            nakOwed |= header.acknowledged() && !timerRuns();
        } else if (offset + data.length() > metadata.size()) {
            fail(Condition.FILE_SIZE_ERROR, "it has data beyond its " + metadata.size() + " bytes", entity);
        } else if (draft != null && store(draft, (int) offset, data, entity) && eof != null) {
            startTimer(entity.settings().nakTimeout(), entity);
            nakOwed |= offset < askedEnd && askedEnd <= offset + data.length();
        }
    }

    /** Writes those of the bytes that are new, and says whether there were any. */
    private boolean store(Draft into, int start, Bytes data, Entity entity) throws FileException {
        int end = start + data.length();
        int from = received.gapStart(start);
        if (from >= end || !received.hasRoomFor(start, end)) {
            return false;
        }
        while (from < end) {
            int to = Math.min(end, received.gapEnd(from));
            Bytes part = entity.window().wrap(data, from - start, to - from);
            into.write(from, part);
            checksum = ModularChecksum.add(checksum, from, part);
            entity.count(Tally.Count.BYTES_RECEIVED, part.length());
            from = received.gapStart(to);
        }
        received.add(start, end);
        return true;
    }

    private void takeEof(Pdu pdu, Entity entity) {
        if (header.acknowledged()) {
            ackOwed = pdu.condition;
        }
        if (pdu.condition != Condition.NO_ERROR) {
            fail(pdu.condition, "the ground gave it up", entity);
            noteThatSenderKnows();
        } else if (eof == null) {
            eof = new Eof(pdu.checksum, pdu.size);
            awaitTheRest(entity);
        }
    }

    /** Class 1 cannot ask, and gives what the EOF has overtaken one time-out in which to come. */
    private void awaitTheRest(Entity entity) {
        nakOwed = header.acknowledged();
        startTimer(entity.settings().nakTimeout(), entity);
    }

    private void finishIfWhole(Metadata told, Eof last, Entity entity) throws FileException {
        if (last.size() != told.size()) {
            String cause = "its metadata says " + told.size() + " bytes, and its EOF " + last.size();
            fail(Condition.FILE_SIZE_ERROR, cause, entity);
        } else if (received.gapStart(0) < told.size()) {
            return;
        } else if (draft == null) {
            Metadata.Put put = requireNonNull(told.put());
            end(entity.serve(put, header) ? Condition.NO_ERROR : Condition.FILESTORE_REJECTION);
        } else if (checksum != last.checksum()) {
            String cause = "its checksum is %08x, and its EOF says %08x. Send it again";
            fail(Condition.CHECKSUM_FAILURE, cause.formatted(checksum, last.checksum()), entity);
        } else {
            draft.commit();
            end(Condition.NO_ERROR);
            entity.count(Tally.Count.FILES_RECEIVED, 1);
            entity.out().fileReceived(header.number(), told.size(), path);
        }
    }

    private void end(Condition condition) {
        conclude(condition);
        if (draft != null) {
            draft.close();
            draft = null;
        }
        received = new Ranges();
        nakOwed = false;
        finishedOwed = wantsFinished();
    }

    private boolean wantsFinished() {
        return header.acknowledged() || (metadata != null && metadata.closure());
    }

    private void noteThatSenderKnows() {
        senderKnows = true;
        finishedOwed = false;
        stopTimer();
    }
}

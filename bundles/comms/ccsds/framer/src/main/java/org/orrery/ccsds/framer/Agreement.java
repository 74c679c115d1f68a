package org.orrery.ccsds.framer;

/** Warns when the framer and the deframer are set differently: at the start, and whenever either is given other settings. */
final class Agreement {
    private final CcsdsFramer.Outputs out;
    private final CcsdsFramer.Settings own;

    /** Whether word from the deframer is in the framer's queue, which makes what it said before out of date. */
    private volatile boolean newsWaiting;

    private boolean heard;
    private boolean uplinkFrames;
    private int uplinkSpacecraftId;

    /** The framer's own settings when they were last compared. */
    private boolean comparedFrames;

    private int comparedSpacecraftId;

    Agreement(CcsdsFramer.Outputs out, CcsdsFramer.Settings own) {
        this.out = out;
        this.own = own;
    }

    /** Any thread may call it. */
    void expectNews() {
        newsWaiting = true;
    }

    void hear(boolean frames, int spacecraftId) {
        newsWaiting = false;
        heard = true;
        uplinkFrames = frames;
        uplinkSpacecraftId = spacecraftId;
        compare();
    }

    /** Whether the framer's settings have changed since they were compared. */
    boolean isOutOfDate() {
        return heard && (comparedFrames != own.frames() || comparedSpacecraftId != own.spacecraftId());
    }

    void review() {
        if (isOutOfDate() && !newsWaiting) {
            compare();
        }
    }

    private void compare() {
        comparedFrames = own.frames();
        comparedSpacecraftId = own.spacecraftId();
        if (uplinkFrames != own.frames() || uplinkSpacecraftId != own.spacecraftId()) {
            out.framingDiffers(own.frames(), own.spacecraftId(), uplinkFrames, uplinkSpacecraftId);
        }
    }
}

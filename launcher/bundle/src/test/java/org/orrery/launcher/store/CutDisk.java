package org.orrery.launcher.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The real file system, cut at one step. It syncs nothing, but notes every step so that their order can be checked. */
final class CutDisk implements Disk {
    /** What happens at the step. */
    enum Cut {
        FAILS_ONCE,
        FAILS_FOR_GOOD,
        KILLS
    }

    /** The end of the process: no step after it has any effect. */
    static final class Killed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final List<String> steps = new ArrayList<>();
    private final int at;
    private final Cut cut;

    CutDisk() {
        this(Integer.MAX_VALUE, Cut.FAILS_ONCE);
    }

    CutDisk(int at, Cut cut) {
        this.at = at;
        this.cut = cut;
    }

    boolean wasCut() {
        return steps.size() > at;
    }

    @Override
    public void createFolder(Path folder) throws IOException {
        step("create", folder);
        REAL.createFolder(folder);
    }

    @Override
    public void write(Path file, byte[] bytes) throws IOException {
        if (steps.size() == at) {
            REAL.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        }
        step("write", file);
        REAL.write(file, bytes);
    }

    @Override
    public void sync(Path fileOrFolder) throws IOException {
        step("sync", fileOrFolder);
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        step("rename", from);
        REAL.rename(from, to);
    }

    @Override
    public void delete(Path file) throws IOException {
        step("delete", file);
        REAL.delete(file);
    }

    private void step(String verb, Path path) throws IOException {
        int index = steps.size();
        steps.add(verb + " " + path.getFileName().toString().replaceFirst("^[^.]*\\.", ""));
        if (index >= at && cut == Cut.KILLS) {
            throw new Killed();
        } else if (index == at || index > at && cut == Cut.FAILS_FOR_GOOD) {
            throw new IOException("Input/output error");
        }
    }
}

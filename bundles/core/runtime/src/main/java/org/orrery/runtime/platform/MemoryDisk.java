package org.orrery.runtime.platform;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.orrery.component.Kind;

/**
 * A state directory in memory, which can fill up, fail and lose its power. Paths start from the state directory, as in {@code
 * files/a.bin}. One thread uses it at a time.
 */
public final class MemoryDisk implements Disk {
    private final NavigableMap<String, Node> names = new TreeMap<>();
    private final NavigableMap<String, Node> syncedNames = new TreeMap<>();
    private long capacity = 1L << 32;
    private long used;
    private long stepsLeft = Long.MAX_VALUE;
    private int powerCuts;

    /** How many bytes the files may have together. A write that would pass it fails, as on a full disk. */
    public void setCapacity(long bytes) {
        capacity = bytes;
    }

    /** Lets so many more changes and syncs work. The rest fail until it is {@linkplain #mend mended} or its power is cut. */
    public void failAfter(long steps) {
        stepsLeft = steps;
    }

    public void mend() {
        stepsLeft = Long.MAX_VALUE;
    }

    /** Loses every byte and every name that has not been synced. Files that were open can no longer be used. */
    public void cutPower() {
        names.clear();
        syncedNames.forEach((path, node) -> {
            if (isFolder(parentOf(path))) {
                names.put(path, node);
            }
        });
        cutPowerKeepingNames();
    }

    /** The same, on a disk that happens to have written every name. */
    public void cutPowerKeepingNames() {
        syncedNames.clear();
        syncedNames.putAll(names);
        names.values().forEach(Node::revert);
        used = names.values().stream().mapToLong(node -> node.size).sum();
        powerCuts++;
        mend();
    }

    /** Makes a symbolic link. */
    public void link(String path) {
        for (String folder = parentOf(path); !folder.isEmpty(); folder = parentOf(folder)) {
            names.putIfAbsent(folder, new Node(Kind.FOLDER));
        }
        names.put(path, new Node(Kind.OTHER));
    }

    /** The path of every file, with those that a folder hides. */
    public List<String> paths() {
        return names.keySet().stream().filter(path -> kindOf(path) == Kind.FILE).toList();
    }

    @Override
    public Kind kindOf(String path) {
        Node node = names.get(path);
        return node == null ? Kind.NONE : node.kind;
    }

    @Override
    public long sizeOf(String path) throws IOException {
        return node(path).size;
    }

    @Override
    public List<String> namesIn(String folder) {
        return childrenOf(names, folder).stream()
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .toList();
    }

    @Override
    public Handle open(String path, boolean forWriting) throws IOException {
        if (forWriting && !names.containsKey(path)) {
            add(path, new Node(Kind.FILE));
        }
        return new Open(node(path));
    }

    @Override
    public void makeFolder(String path) throws IOException {
        add(path, new Node(Kind.FOLDER));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Node node = node(from);
        if (!from.equals(to)) {
            add(to, node);
            names.remove(from);
        }
    }

    @Override
    public void delete(String path) throws IOException {
        Node node = node(path);
        step();
        names.remove(path);
        forget(node);
    }

    @Override
    public void syncFolder(String path) throws IOException {
        step();
        childrenOf(syncedNames, path).forEach(syncedNames::remove);
        childrenOf(names, path).forEach(child -> syncedNames.put(child, names.get(child)));
    }

    @Override
    public long freeBytes(String folder) {
        return Math.max(0, capacity - used);
    }

    private void add(String path, Node node) throws IOException {
        if (!isFolder(parentOf(path))) {
            throw new NoSuchFileException(path);
        }
        step();
        Node replaced = names.put(path, node);
        if (replaced != null) {
            forget(replaced);
        }
    }

    private void forget(Node node) {
        used -= node.size;
    }

    private Node node(String path) throws IOException {
        Node node = names.get(path);
        if (node == null) {
            throw new NoSuchFileException(path);
        }
        return node;
    }

    private boolean isFolder(String path) {
        return path.isEmpty() || kindOf(path) == Kind.FOLDER;
    }

    private void step() throws IOException {
        if (stepsLeft == 0) {
            throw new IOException("Input/output error");
        }
        stepsLeft--;
    }

    private static List<String> childrenOf(NavigableMap<String, Node> all, String folder) {
        return all.keySet().stream()
                .filter(path -> parentOf(path).equals(folder))
                .toList();
    }

    private static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** A file's bytes as they are, and as they were at its last sync. Only growth beyond its room allocates. */
    private static final class Node {
        final Kind kind;
        byte[] bytes = new byte[0];
        int size;
        byte[] synced = new byte[0];
        int syncedSize;
        int unchangedUpTo;

        Node(Kind kind) {
            this.kind = kind;
        }

        void resize(int to) {
            if (to > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(to, bytes.length * 2));
            }
            Arrays.fill(bytes, Math.min(size, to), size, (byte) 0);
            unchangedUpTo = Math.min(unchangedUpTo, to);
            size = to;
        }

        void sync() {
            if (synced.length < size) {
                synced = Arrays.copyOf(synced, bytes.length);
            }
            System.arraycopy(bytes, unchangedUpTo, synced, unchangedUpTo, size - unchangedUpTo);
            syncedSize = size;
            unchangedUpTo = size;
        }

        void revert() {
            bytes = Arrays.copyOf(synced, syncedSize);
            size = syncedSize;
            unchangedUpTo = size;
        }
    }

    private final class Open implements Handle {
        private final Node node;
        private final int powerCutsBefore = powerCuts;
        private boolean closed;

        Open(Node node) {
            this.node = node;
        }

        @Override
        public long size() throws IOException {
            requireOpen();
            return node.size;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            int count = (int) Math.max(0, Math.min(length, size() - position));
            System.arraycopy(node.bytes, (int) Math.min(position, node.size), target, offset, count);
            return count;
        }

        @Override
        public void write(long position, byte[] source, int length) throws IOException {
            long room = size() + freeBytes("") - position;
            int taken = (int) Math.max(0, Math.min(stepsLeft == 0 ? length / 2 : length, room));
            if (taken > 0) {
                resize(Math.max(node.size, position + taken));
                System.arraycopy(source, 0, node.bytes, (int) position, taken);
                node.unchangedUpTo = Math.min(node.unchangedUpTo, (int) position);
            }
            step();
            if (taken < length) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            requireOpen();
            step();
            resize(size);
        }

        @Override
        public void sync() throws IOException {
            requireOpen();
            step();
            node.sync();
        }

        @Override
        public void close() {
            closed = true;
        }

        private void resize(long size) {
            used += size - node.size;
            node.resize(Math.toIntExact(size));
        }

        private void requireOpen() throws IOException {
            if (closed || powerCuts != powerCutsBefore) {
                throw new IOException("Stream Closed");
            }
        }
    }
}

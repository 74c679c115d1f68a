package org.orrery.runtime.file;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.orrery.runtime.platform.Disk;

/** The folders of a system. Each is made when it is first written to. Any thread may call it. */
public final class Storage {
    private static final String SHARED = "files";

    private final Map<String, InstanceFiles> byInstance = new ConcurrentHashMap<>();
    private final Disk disk;
    private final String data;
    private final Tree shared;

    /** Each instance has its own folder in {@code data}, which is a path in the state directory. */
    public Storage(Disk disk, String data) {
        this.disk = disk;
        this.data = data;
        shared = swept(SHARED);
    }

    /** The same for as long as the system runs, whatever becomes of the instance's component. */
    public InstanceFiles of(String instance) {
        return byInstance.computeIfAbsent(instance, name -> new InstanceFiles(shared, swept(data + "/" + name)));
    }

    /** Closes what an instance has left open. */
    public void release(String instance) {
        InstanceFiles files = byInstance.get(instance);
        if (files != null) {
            files.closeAll();
        }
    }

    private Tree swept(String root) {
        Tree tree = new Tree(disk, root);
        try {
            tree.sweep();
        } catch (IOException reportedAtFirstUse) {
            // Old drafts only take up room, and whoever writes here will be told what is wrong.
        }
        return tree;
    }
}

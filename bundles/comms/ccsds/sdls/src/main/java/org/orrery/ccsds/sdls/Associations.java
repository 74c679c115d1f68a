package org.orrery.ccsds.sdls;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.orrery.component.Context;
import org.orrery.file.FileException;

/** The associations that the settings name. Their counters change only once the disk has the change. */
final class Associations {
    private final transient CcsdsSdls.Outputs out;
    private final transient List<CcsdsSdls.Key> keys;
    private final transient boolean standby;
    private final transient Context context;
    private final Map<Integer, Association> bySpi = new TreeMap<>();

    Associations(CcsdsSdls.Outputs out, CcsdsSdls.Settings settings, Context context) {
        this.out = out;
        keys = settings.keys();
        standby = settings.standby();
        this.context = context;
    }

    Optional<Association> find(int spi) {
        return Optional.ofNullable(bySpi.get(spi));
    }

    void forgetKeys() {
        bySpi.values().forEach(Association::forgetKey);
    }

    /**
     * Says whether it may wait for its first key, and if so knows the SPIs without writing a counter. A folder that has had a key
     * thus always has a counter too, and the loss of that key is never taken for standing by.
     */
    boolean standBy() {
        if (!standby
                || bySpi.values().stream().anyMatch(each -> each.hasKey() || each.hasCounter())
                || !folderIsEmpty()) {
            return false;
        }
        followSettings();
        return true;
    }

    void reportAllMissing() {
        keys.forEach(key -> out.keyRefused(key.spi(), key.file(), KeyFault.MISSING));
    }

    /** Reads the counters, and the keys that are not in memory, and says whether each that is not retired can be used. */
    boolean load() {
        followSettings();
        for (CcsdsSdls.Key key : keys) {
            Association association = find(key.spi()).orElseThrow();
            if (!association.hasKeyFrom(key.file())) {
                association.forgetKey();
            }
            loadCounter(association);
        }
        for (CcsdsSdls.Key key : keys) {
            Association association = find(key.spi()).orElseThrow();
            if (!association.hasKey() && !association.isRetired()) {
                association
                        .loadKey(context.data(), key.file(), bySpi.values())
                        .ifPresent(fault -> out.keyRefused(key.spi(), key.file(), fault));
            }
        }
        reportUsable();
        return bySpi.values().stream().allMatch(each -> each.isUsable() || each.isRetired());
    }

    int usable() {
        return (int) bySpi.values().stream().filter(Association::isUsable).count();
    }

    void reportUsable() {
        out.usableKeys(usable());
        if (usable() == 0) {
            out.uplinkClosed();
        }
    }

    /** Moves a counter, unless the disk cannot keep it. */
    boolean store(Association association, long next) {
        CounterFiles files = new CounterFiles(context.data(), association.spi());
        try {
            files.write(next);
        } catch (FileException e) {
            if (!files.moveMark(next)) {
                out.counterNotStored(association.spi(), e.fault());
                return false;
            }
            out.counterMarked(association.spi(), e.fault());
        }
        association.setNext(next);
        return true;
    }

    private void followSettings() {
        bySpi.keySet().retainAll(keys.stream().map(CcsdsSdls.Key::spi).toList());
        keys.forEach(key -> bySpi.computeIfAbsent(key.spi(), Association::new));
    }

    private boolean folderIsEmpty() {
        try {
            return context.data().list("").isEmpty();
        } catch (FileException unreadable) {
            return false;
        }
    }

    private void loadCounter(Association association) {
        Optional<CounterFiles.Reading> reading = new CounterFiles(context.data(), association.spi()).read();
        if (association.hasCounter()) {
            // A rollback may bring back the number that it had when the trial began.
            reading.ifPresent(stored -> association.setNext(Math.max(association.next(), stored.next())));
            return;
        } else if (reading.isEmpty()) {
            out.counterLost(association.spi());
            return;
        }
        if (reading.get().mended()) {
            out.counterCopyDamaged(association.spi());
        }
        association.setNext(reading.get().next());
        // This mends a damaged copy, and shows a disk that cannot be written before a frame needs it.
        store(association, association.next());
    }
}

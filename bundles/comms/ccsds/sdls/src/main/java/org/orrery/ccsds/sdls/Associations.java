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
    private final transient Context context;
    private final Map<Integer, Association> bySpi = new TreeMap<>();

    Associations(CcsdsSdls.Outputs out, List<CcsdsSdls.Key> keys, Context context) {
        this.out = out;
        this.keys = keys;
        this.context = context;
    }

    Optional<Association> find(int spi) {
        return Optional.ofNullable(bySpi.get(spi));
    }

    void forgetKeys() {
        bySpi.values().forEach(Association::forgetKey);
    }

    /** Reads the counters, and the keys that are not in memory, and says whether each that is not retired can be used. */
    boolean load() {
        bySpi.keySet().retainAll(keys.stream().map(CcsdsSdls.Key::spi).toList());
        for (CcsdsSdls.Key key : keys) {
            Association association = bySpi.computeIfAbsent(key.spi(), Association::new);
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

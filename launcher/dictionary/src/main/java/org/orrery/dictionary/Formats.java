package org.orrery.dictionary;

import java.util.Map;
import java.util.TreeMap;
import org.orrery.dictionary.fprime.FprimeDictionary;
import org.orrery.dictionary.xtce.Xtce;

/** Every format of one document, under the name that {@code orrery dict --format} takes. */
public final class Formats {
    private Formats() {}

    public static Map<String, DictionaryFormat> byName() {
        Map<String, DictionaryFormat> formats = new TreeMap<>();
        formats.put("fprime", new FprimeDictionary());
        formats.put("xtce", new Xtce());
        return formats;
    }
}

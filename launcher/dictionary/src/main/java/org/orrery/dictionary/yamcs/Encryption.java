package org.orrery.dictionary.yamcs;

import java.util.List;
import org.orrery.assembly.Plan;
import org.orrery.dictionary.Configured;
import org.orrery.dictionary.DictionaryException;

/**
 * What Yamcs's TC link must be told of SDLS, as YAML. Both parts are empty for a link without it.
 *
 * @param associations the link's option, which names the file of each key
 * @param choice the virtual channel's option, which says the key to start with
 */
record Encryption(String associations, String choice) {
    static Encryption of(Plan plan, Configured deframer) throws DictionaryException {
        if (!deframer.flag("sdls")) {
            return new Encryption("", "");
        }
        List<Configured> keys = GroundLink.fedBy(plan, deframer, "CcsdsSdls")
                .map(sdls -> sdls.records("keys"))
                .orElse(List.of());
        if (keys.isEmpty()) {
            throw new DictionaryException(deframer.name() + " takes only authentic frames, so connect "
                    + deframer.name() + ".security to a CcsdsSdls that has keys. The feature ccsds-sdls does.");
        }
        StringBuilder text = new StringBuilder(
                "# The keys lie in the folder keys beside this one, or in the one that ORRERY_KEYS names.\nencryption:\n");
        for (Configured key : keys) {
            if (!key.text("file").matches("[\\p{L}\\p{N}_. /-]+")) {
                throw new DictionaryException("Yamcs cannot name the key file of SPI " + key.number("spi") + " in "
                        + key.name() + ".keys. Keep to letters, digits, spaces and _ . - / in it.");
            }
            text.append("""
              - spi: %s
                class: org.yamcs.security.sdls.SecurityAssociationAes256Gcm128Factory
                args: {keyFile: "${env.ORRERY_KEYS:../keys}/%s"}
            """.formatted(key.number("spi"), key.text("file")));
        }
        return new Encryption(text.toString(), "encryptionSpi: " + keys.get(0).number("spi"));
    }
}

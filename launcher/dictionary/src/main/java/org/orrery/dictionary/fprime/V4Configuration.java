package org.orrery.dictionary.fprime;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.orrery.assembly.Plan;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.Json;
import org.orrery.fprime.Protocol;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.Type;

/** What a v4 GDS learns about its link from the dictionary. */
record V4Configuration(long spacecraftId, long frameBytes) {
    private static final String FRAMER = "FprimeFramer";
    private static final Type.Int U16 = Type.Int.of(16, false);
    private static final Type.Int U32 = Type.Int.of(32, false);

    /** That of the assembly's framers, if they speak v4. */
    static Optional<V4Configuration> of(Plan plan) throws DictionaryException {
        List<InstanceSpec> framers = plan.instances().stream()
                .filter(instance -> instance.component().name().equals(FRAMER))
                .toList();
        List<Optional<V4Configuration>> wanted =
                framers.stream().map(V4Configuration::ofFramer).distinct().toList();
        if (wanted.size() > 1) {
            throw new DictionaryException("One dictionary cannot serve "
                    + framers.stream().map(InstanceSpec::name).collect(joining(" and "))
                    + ", which differ in protocol, spacecraft-id or frame-bytes."
                    + " Write one for each, with --set making the others agree.");
        }
        return wanted.isEmpty() ? Optional.empty() : wanted.get(0);
    }

    /** The GDS's own defaults for these widths differ between releases. */
    void declareIn(Types types) {
        types.alias("FwPacketDescriptorType", U16);
        types.alias("FwOpcodeType", U32);
        types.alias("FwEventIdType", U32);
        types.alias("FwChanIdType", U32);
        types.alias("FwTlmPacketizeIdType", U16);
        types.alias("FwSizeStoreType", U16);
    }

    List<Json> constants(Types types) {
        return List.of(
                constant("ComCfg.SpacecraftId", spacecraftId, types),
                constant("ComCfg.TmFrameFixedSize", frameBytes, types));
    }

    private static Json constant(String name, long value, Types types) {
        return new Json()
                .with("kind", "constant")
                .with("qualifiedName", name)
                .with("type", types.of(U32))
                .with("value", value);
    }

    private static Optional<V4Configuration> ofFramer(InstanceSpec framer) {
        if (!Names.match(setting(framer, "protocol").toString(), Protocol.V4.name())) {
            return Optional.empty();
        }
        return Optional.of(
                new V4Configuration((Long) setting(framer, "spacecraft-id"), (Long) setting(framer, "frame-bytes")));
    }

    private static Object setting(InstanceSpec framer, String key) {
        return requireNonNull(framer.settings().get(key), key);
    }
}

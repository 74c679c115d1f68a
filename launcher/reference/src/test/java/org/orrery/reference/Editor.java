package org.orrery.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import org.orrery.assembly.Inventory;
import org.orrery.reference.schema.AssemblySchema;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Checks a file as an editor does: as YAML 1.2, with a validator that is not ours. */
final class Editor {
    static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

    private final Schema schema;

    Editor(Inventory inventory) {
        schema = REGISTRY.getSchema(AssemblySchema.of(inventory));
    }

    static JsonNode parse(String yaml) {
        Load load = new Load(LoadSettings.builder().setSchema(new CoreSchema()).build());
        return new ObjectMapper().valueToTree(load.loadFromString(yaml));
    }

    JsonNode schema() {
        return schema.getSchemaNode();
    }

    List<Error> flags(JsonNode file) {
        return schema.validate(file);
    }

    List<Error> flags(String yaml) {
        return flags(parse(yaml));
    }
}

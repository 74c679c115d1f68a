package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.JavaFileObjects;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;

class NameClashTest {
    @Test
    void compilesBesideTypesAndParametersWithTheNamesThatGeneratedCodeUses() {
        Stream<JavaFileObject> neighbours = Stream.of(
                        "Packer", "Unpacker", "Host", "Emitter", "Inlet", "Component", "Object", "Throwable", "Number")
                .map(name -> JavaFileObjects.forSourceString(
                        "demo." + name, "package demo; public enum " + name + " { A }"));
        JavaFileObject connector = JavaFileObjects.forSourceString("demo.Outlet", """
                package demo;
                @org.orrery.component.Connector
                public interface Outlet {
                    void send(Packer packer, Inlet inlet, Host host, int index, int component, int call, int call_, int REFUSAL);
                }
                """);
        JavaFileObject component = JavaFileObjects.forSourceString("demo.Glue", """
                package demo;
                import org.orrery.component.*;
                @Active final class Glue {
                    record Settings(int values, Unpacker settings) {}
                    interface Outputs {
                        @Output Outlet host();
                        @Telemetry(of = Telemetry.Subject.EACH_QUEUE) void packer(InstanceView emitter, Emitter packer);
                    }
                    Glue(Outputs out, Settings settings) {}
                    @Input(type = Outlet.class, kind = Kind.ASYNC, size = 2)
                    void in(int i, Packer a, Inlet b, Host c, int d, int e, int f, int g, int h) {}
                    @Command(kind = Kind.SYNC) void run(Unpacker unpacker, Component component) {}
                }
                """);
        JavaFileObject[] sources =
                Stream.concat(neighbours, Stream.of(connector, component)).toArray(JavaFileObject[]::new);
        assertThat(Source.compile(sources).diagnostics()).isEmpty();
    }
}

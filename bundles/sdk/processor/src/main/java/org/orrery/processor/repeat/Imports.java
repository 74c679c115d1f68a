package org.orrery.processor.repeat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.util.Elements;

/** Says which classes a name in one source file may mean. Bodies have no types yet while annotations are processed. */
final class Imports {
    private final CompilationUnitTree unit;
    private final Elements elements;

    Imports(CompilationUnitTree unit, Elements elements) {
        this.unit = unit;
        this.elements = elements;
    }

    /** For a name as it is written, with no type arguments. */
    Stream<String> classesNamed(String name) {
        if (name.contains(".")) {
            return Stream.of(name);
        }
        List<String> single =
                imported(false, name).map(owner -> owner + "." + name).toList();
        if (!single.isEmpty()) {
            return single.stream();
        }
        String neighbour = unit.getPackageName() == null ? name : unit.getPackageName() + "." + name;
        return elements.getTypeElement(neighbour) != null
                ? Stream.empty()
                : Stream.concat(imported(false, "*"), Stream.of("java.lang")).map(owner -> owner + "." + name);
    }

    /** The classes from which a method that is called by its bare name may have been imported. */
    Stream<String> ownersOf(String method) {
        return Stream.concat(imported(true, method), imported(true, "*"));
    }

    private Stream<String> imported(boolean isStatic, String last) {
        return unit.getImports().stream()
                .filter(tree -> tree.isStatic() == isStatic)
                .map(ImportTree::getQualifiedIdentifier)
                .map(Object::toString)
                .filter(name -> name.endsWith("." + last))
                .map(name -> name.substring(0, name.lastIndexOf('.')));
    }
}

package org.orrery.dictionary;

import org.orrery.assembly.Plan;

/** Writes the dictionary of an assembly as one document. The same plan always gives the same text. */
@FunctionalInterface
public interface DictionaryFormat {
    String write(Plan plan) throws DictionaryException;
}

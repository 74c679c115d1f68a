package org.orrery.component;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The values that a component's parameters have now. A constructor takes it as {@code Current<Parameters>}, where {@code
 * Parameters} is a nested record of packed types, each with a {@link Default}.
 *
 * <pre>{@code
 * record Parameters(@Default("10") @Unit("degC") float low, @Default("30") @Unit("degC") float high) {
 *     Parameters {
 *         if (low >= high) {
 *             throw new IllegalArgumentException("Low must be below High");
 *         }
 *     }
 * }
 * }</pre>
 *
 * <p>The record's constructor sees every set of values before it comes into force, and refuses one as shown. Any thread may
 * run it, at any time, so it looks at nothing but its arguments.
 */
@ProviderType
public interface Current<P extends Record> {
    /**
     * Any thread may call it, and it does not allocate. What it gives changes only while none of the component's handlers is
     * running.
     *
     * @throws IllegalStateException in the component's constructor, which runs before saved values have been read
     */
    P get();
}

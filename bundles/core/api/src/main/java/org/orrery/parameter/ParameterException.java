package org.orrery.parameter;

import java.util.List;

/** Values were refused, and nothing has changed. */
public final class ParameterException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Each reason is for an operator, and is one line. */
    public ParameterException(List<String> reasons) {
        super(String.join("\n", reasons));
    }

    public List<String> reasons() {
        return getMessage().lines().toList();
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}

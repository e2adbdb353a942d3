package org.ausheight.model;

import org.ausheight.io.Internal;

/** What is made once for a table whose rows have {@linkplain Epoch#VARYING their own epochs}, and then dated for each. */
@Internal
public interface Datable<T> {
    /** Whether it must be given an epoch before it is used. */
    boolean awaitsEpoch();

    /** The same with an epoch wherever one was awaited. It is quick enough to be called for every row. */
    T settledAt(Epoch epoch);
}

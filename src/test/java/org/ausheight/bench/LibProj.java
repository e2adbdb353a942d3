package org.ausheight.bench;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;

/** The few calls of PROJ's C interface that the benchmark needs. Its size_t is taken as 64 bits. */
@SuppressWarnings("checkstyle:MethodName")
interface LibProj extends Library {
    int FORWARD = 1;

    static LibProj load() {
        return Native.load("proj", LibProj.class);
    }

    Pointer proj_create(Pointer context, String definition);

    long proj_trans_generic(
            Pointer operation,
            int direction,
            Pointer x,
            long xStride,
            long xCount,
            Pointer y,
            long yStride,
            long yCount,
            Pointer z,
            long zStride,
            long zCount,
            Pointer t,
            long tStride,
            long tCount);
}

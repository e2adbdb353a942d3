package org.ausheight.format.las.laz;

/** Where the fields of a record's core lie (README 5). */
final class CoreFields {
    static final int X = 0;
    static final int Y = 4;
    static final int Z = 8;
    static final int INTENSITY = 12;
    static final int RETURNS = 14;
    static final int USER_DATA = 17;

    private CoreFields() {}

    /** Those of point formats 0 to 5. */
    static final class Narrow {
        static final int CLASS = 15;
        static final int ANGLE = 16;
        static final int SOURCE = 18;

        private Narrow() {}
    }

    /** Those of point formats 6 to 10. */
    static final class Wide {
        static final int FLAGS = 15;
        static final int CLASS = 16;
        static final int ANGLE = 18;
        static final int SOURCE = 20;
        static final int TIME = 22;
        static final int CHANNELS = 4;

        private Wide() {}

        static int channel(byte[] record) {
            return (record[FLAGS] >> 4) & 3;
        }
    }
}

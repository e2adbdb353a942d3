package org.ausheight.tiff;

import java.nio.ByteBuffer;

/** TIFF's row predictors: 2 differences whole samples, 3 differences the bytes of floats, most significant first. */
final class Predictor {
    static final int NONE = 1;
    static final int HORIZONTAL = 2;
    static final int FLOATING_POINT = 3;

    private Predictor() {}

    static boolean suits(long predictor, SampleType type) {
        return predictor == NONE
                || (predictor == HORIZONTAL && !type.isPacked() && type.bits() != 24)
                || (predictor == FLOATING_POINT && type.format() == SampleType.FLOAT);
    }

    static void undoHorizontal(ByteBuffer rows, int rowBytes, int size, int bands) {
        int step = size * bands;
        for (int row = 0; row < rows.capacity(); row += rowBytes) {
            for (int at = row + step; at < row + rowBytes; at += size) {
                switch (size) {
                    case 1 -> rows.put(at, (byte) (rows.get(at) + rows.get(at - step)));
                    case 2 -> rows.putShort(at, (short) (rows.getShort(at) + rows.getShort(at - step)));
                    case 4 -> rows.putInt(at, rows.getInt(at) + rows.getInt(at - step));
                    default -> rows.putLong(at, rows.getLong(at) + rows.getLong(at - step));
                }
            }
        }
    }

    /** Leaves the samples little-endian, whatever the file's order. */
    static void undoFloatingPoint(byte[] rows, int rowBytes, int size, int bands) {
        byte[] planes = new byte[rowBytes];
        int samples = rowBytes / size;
        for (int row = 0; row < rows.length; row += rowBytes) {
            System.arraycopy(rows, row, planes, 0, rowBytes);
            for (int i = bands; i < rowBytes; i++) {
                planes[i] = (byte) (planes[i] + planes[i - bands]);
            }
            for (int plane = 0; plane < size; plane++) {
                for (int i = 0; i < samples; i++) {
                    rows[row + i * size + size - 1 - plane] = planes[plane * samples + i];
                }
            }
        }
    }

    /** Takes little-endian samples of one band. */
    static void applyFloatingPoint(byte[] rows, int rowBytes, int size) {
        byte[] planes = new byte[rowBytes];
        int samples = rowBytes / size;
        for (int row = 0; row < rows.length; row += rowBytes) {
            for (int plane = 0; plane < size; plane++) {
                for (int i = 0; i < samples; i++) {
                    planes[plane * samples + i] = rows[row + i * size + size - 1 - plane];
                }
            }
            rows[row] = planes[0];
            for (int i = 1; i < rowBytes; i++) {
                rows[row + i] = (byte) (planes[i] - planes[i - 1]);
            }
        }
    }
}

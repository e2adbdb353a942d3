package org.ausheight.tiff;

import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Optional;

/**
 * Where an image lies: raster position (column, row) is at {@code (x + column * xPerColumn + row * xPerRow, y + ...)}.
 * Position (0, 0) is the centre of the first cell when {@code pixelIsPoint}, else its outer corner.
 */
public record Placement(
        double x,
        double y,
        double xPerColumn,
        double yPerColumn,
        double xPerRow,
        double yPerRow,
        boolean pixelIsPoint) {

    /** Empty when the image has no georeferencing, or only control points. {@code northUp} ignores the sign of ScaleY. */
    static Optional<Placement> of(TiffDirectory directory, boolean northUp) {
        boolean point = GeoKeys.of(directory).code(GeoKeys.RASTER_TYPE) == GeoKeys.PIXEL_IS_POINT;
        double[] scale = directory.reals(Tag.PIXEL_SCALE);
        double[] tie = directory.reals(Tag.TIE_POINTS);
        double[] matrix = directory.reals(Tag.TRANSFORMATION);
        if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= 6) {
            double down = northUp ? Math.abs(scale[1]) : scale[1];
            return Optional.of(
                    new Placement(tie[3] - tie[0] * scale[0], tie[4] + tie[1] * down, scale[0], 0, 0, -down, point));
        }
        if (matrix.length == 16) {
            return Optional.of(new Placement(matrix[3], matrix[7], matrix[0], matrix[4], matrix[1], matrix[5], point));
        }
        return Optional.empty();
    }

    /** From a transform like that of {@link #centres}. */
    public static Placement of(AffineTransform centres, boolean pixelIsPoint) {
        AffineTransform t = new AffineTransform(centres);
        t.translate(pixelIsPoint ? 0 : -0.5, pixelIsPoint ? 0 : -0.5);
        return new Placement(
                t.getTranslateX(),
                t.getTranslateY(),
                t.getScaleX(),
                t.getShearY(),
                t.getShearX(),
                t.getScaleY(),
                pixelIsPoint);
    }

    /** From a column and row to the centre of that cell. */
    public AffineTransform centres() {
        return new AffineTransform(xPerColumn, yPerColumn, xPerRow, yPerRow, centreX(), centreY());
    }

    /** The x of the first cell's centre. */
    public double centreX() {
        return pixelIsPoint ? x : x + (xPerColumn + xPerRow) / 2;
    }

    /** The y of the first cell's centre. */
    public double centreY() {
        return pixelIsPoint ? y : y + (yPerColumn + yPerRow) / 2;
    }

    /** Whether the two put every cell of an image within a thousandth of a cell of the same place. */
    boolean isCloseTo(Placement other, int columns, int rows) {
        double apart = Math.hypot(centreX() - other.centreX(), centreY() - other.centreY())
                + columns * Math.hypot(xPerColumn - other.xPerColumn, yPerColumn - other.yPerColumn)
                + rows * Math.hypot(xPerRow - other.xPerRow, yPerRow - other.yPerRow);
        return apart < Math.hypot(xPerColumn, yPerColumn) / 1000;
    }

    /** The tags that state this placement in the CRS of the keys. */
    List<TiffField> toFields(GeoKeys crs) {
        int rasterType = pixelIsPoint ? GeoKeys.PIXEL_IS_POINT : GeoKeys.PIXEL_IS_AREA;
        List<TiffField> fields = crs.with(GeoKeys.RASTER_TYPE, rasterType).toFields();
        if (yPerColumn == 0 && xPerRow == 0 && yPerRow < 0) {
            fields.add(TiffField.doubles(Tag.PIXEL_SCALE, xPerColumn, -yPerRow, 0));
            fields.add(TiffField.doubles(Tag.TIE_POINTS, 0, 0, 0, x, y, 0));
        } else {
            fields.add(TiffField.doubles(
                    Tag.TRANSFORMATION, xPerColumn, xPerRow, 0, x, yPerColumn, yPerRow, 0, y, 0, 0, 0, 0, 0, 0, 0, 1));
        }
        return fields;
    }
}

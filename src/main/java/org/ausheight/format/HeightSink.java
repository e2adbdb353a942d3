package org.ausheight.format;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.CellSource;
import org.ausheight.io.Internal;

/**
 * Takes the heights of one layer as its {@link Format} reads them, whether or not they can be converted. Positions and
 * heights are as the file has them, with its scale applied. For one thread.
 */
@Internal
public interface HeightSink {
    /** What a format may know of a point, and need not look for unless it is wanted. */
    enum Detail {
        NAME,
        SIGMA,
        GROUND
    }

    /**
     * A layer that is about to be read.
     *
     * @param item what it has heights for, such as "row"
     * @param mosaic for a tile in an archive, whose like may be parts of the same surface, its format; else ""
     */
    record Layer(String subject, Declaration data, Settlement settlement, String item, String mosaic) {
        Layer asTileOf(String format) {
            return new Layer(subject, data, settlement, item, format);
        }
    }

    /**
     * One point. Its place in the file is told as, say, "line" and 12.
     *
     * @param name empty if it has none
     * @param sigma of its height, in metres; 0 if none is given
     * @param isGround whether the file classes it as bare ground
     */
    record Spot(double x, double y, double z, String kind, long number, String name, double sigma, boolean isGround) {
        /** One of which nothing more is known. */
        public Spot(double x, double y, double z, String kind, long number) {
            this(x, y, z, kind, number, "", 0, false);
        }
    }

    Layer layer();

    default boolean wants(Detail detail) {
        return false;
    }

    /** Takes a point that has a settlement of its own, as a row may. */
    void add(Settlement own, Spot spot);

    default void add(Spot spot) {
        add(layer().settlement(), spot);
    }

    /** Takes one of a cloud's points, which may be too many to study one by one. */
    default void addReturn(Spot spot, long total) {
        add(spot);
    }

    /** Takes the reason that a row or feature could not be read. */
    void miss(String reason, String kind, long number);

    /**
     * Takes a whole DEM, and reads as much of it as it needs, from the top down.
     *
     * @param centres from a column and row to the centre of that cell
     */
    void addCells(CellSource.Image dem, AffineTransform centres, DoubleConsumer progress) throws IOException;
}

package org.ausheight.terrain;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;

/**
 * A DEM as the tiles of a globe, in one height datum. The globe's WGS 84 is taken as GDA2020.
 *
 * <p>Tiles have no nodata. Where the DEM has no height, a post takes the zero of the DEM's datum, converted like any other
 * height. Where that is the ellipsoid, or the grids have no value, it takes {@link SeaLevel}.
 */
public final class Terrain {
    private final TerrainSource source;
    private final HeightDatum datum;
    private final Settings settings;
    private final HeightShift shift;
    private final DemOutline outline;

    /**
     * Opens the grids, and reads no cell.
     *
     * @throws HeightException if a grid is missing or unreadable, or covers none of the DEM
     */
    public Terrain(TerrainSource source, HeightDatum datum, Settings settings) throws IOException {
        this.source = source;
        this.datum = datum;
        this.settings = settings;
        HeightCrs stored = source.heights();
        Frame frame = stored.datum().isWorldGeoid() && stored.epoch() == null ? Frame.WGS84 : Frame.GDA2020;
        HeightCrs globe = HeightCrs.of(HorizontalCrs.geographic(frame), datum);
        // Heights at an epoch keep its frame, in which a world geoid is read.
        HeightCrs placed = stored.epoch() == null ? stored.at(globe.place()) : stored;
        shift = HeightShift.along(placed.routeTo(globe, settings), settings);
        shift.logWarnings();
        outline = DemOutline.of(source, globe);
        Box covered = shift.extent().orElse(outline.degrees()).intersect(outline.degrees());
        if (covered.west() > covered.east() || covered.south() > covered.north()) {
            throw new HeightException("The layer " + Text.quote(source.name()) + " is at " + outline.degrees()
                    + ", which is outside " + shift.modelNames() + ". Check its CRS and its datum.");
        }
    }

    /** How its heights are converted. */
    public HeightShift shift() {
        return shift;
    }

    /** The {@code layer.json} of the quantized mesh. */
    public String manifest() {
        return MeshManifest.of(source.name(), outline, shift);
    }

    /**
     * One that the format {@linkplain TileFormat#has has}.
     *
     * @throws HeightException if a grid is damaged, or under {@code outside=fail} if it has no value under the DEM
     */
    public byte[] tile(TileFormat format, int level, int x, int y) throws IOException {
        Posts posts = format.posts(level, x, y);
        double[] heights = new DemSampler(source, outline, posts, settings).heights();
        try {
            convert(posts, heights);
        } catch (UncheckedIOException damagedGrid) {
            throw new HeightException(String.valueOf(damagedGrid.getMessage()), damagedGrid);
        }
        return format.encode(posts, heights);
    }

    private void convert(Posts posts, double[] heights) {
        double[] offsets = posts.offsets(shift);
        double gap = source.heights().datum().isEllipsoidal() ? Double.NaN : 0;
        double gain = shift.gain();
        boolean reported = false;
        for (int post = 0; post < heights.length; post++) {
            boolean isGap = Double.isNaN(heights[post]);
            if (!isGap && !reported && Double.isNaN(offsets[post])) {
                shift.reportOutside(posts.longitude(post % posts.side()), posts.latitude(post / posts.side()));
                reported = true;
            }
            heights[post] = gain * (isGap ? gap : heights[post]) + offsets[post];
        }
        if (datum.isEllipsoidal()) {
            new SeaLevel(settings).fill(posts, heights);
        } else {
            SeaLevel.replaceGaps(heights, post -> 0);
        }
    }
}

package org.ausheight.grid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ausheight.io.CellSource;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.TiffDirectory;
import org.jspecify.annotations.Nullable;

/**
 * What a grid file holds. Opening reads only its header.
 *
 * @param values separations or uncertainties, in metres
 * @param xi the north-south deflection of the vertical in arc-seconds, where the format has it
 * @param eta the east-west deflection
 * @param metadata a GeoTIFF's metadata items, description and CRS, or an NTv2 header's version and systems
 */
public record GridFile(
        Grid values, @Nullable Grid xi, @Nullable Grid eta, GdalMetadata metadata) {

    /** The CRS of a written grid's positions, and of the ellipsoidal heights that it converts. */
    public enum Ellipsoid {
        GDA2020(7844, 7843),
        GDA94(4283, 4939),
        WGS84(4326, 4979);

        private final int flat;
        final int withHeights;

        Ellipsoid(int flat, int withHeights) {
            this.flat = flat;
            this.withHeights = withHeights;
        }

        /** For a grid that converts no heights. */
        public GeoKeys positions() {
            return GeoKeys.EMPTY
                    .with(GeoKeys.MODEL_TYPE, GeoKeys.MODEL_GEOGRAPHIC)
                    .with(GeoKeys.GEOGRAPHIC_CRS, flat);
        }

        /** For a field that is geocentric, and so holds in either. */
        public static Ellipsoid around(Lattice lattice) {
            Box region = Box.AUSTRALIA.grown(1);
            return region.contains(lattice.west(), lattice.south()) && region.contains(lattice.east(), lattice.north())
                    ? GDA2020
                    : WGS84;
        }
    }

    /**
     * Opens a GeoTIFF, NTv2, WINTER or GTX file, told apart by content; GTX, which has no signature, by its name.
     *
     * @throws UncheckedIOException if it is none of these, or is truncated
     */
    public static GridFile open(Path file) {
        try {
            byte[] start;
            try (InputStream in = Files.newInputStream(file)) {
                start = in.readNBytes(1024);
            }
            NodeFile nodes = new NodeFile(file);
            if (TiffDirectory.matches(start)) {
                return GeoTiffGrid.open(nodes);
            }
            // Byte-order marks and the zeros of UTF-16 hide no signature.
            String text = new String(start, StandardCharsets.ISO_8859_1).replaceAll("[\\x00\\x80-\\xFF]", "");
            if (text.startsWith("NUM_OREC")) {
                return Ntv2Grid.open(nodes);
            }
            if (WinterGrid.matches(text)) {
                return WinterGrid.open(nodes);
            }
            String foreign = start.length == 0 ? "empty" : foreignKind(text);
            if (foreign == null && file.toString().toLowerCase(Locale.ROOT).endsWith(".gtx")) {
                return GtxGrid.open(nodes);
            }
            throw new IOException("it is " + (foreign != null ? foreign : "not a GeoTIFF, NTv2, GTX or WINTER grid"));
        } catch (IOException e) {
            throw NodeFile.unreadable(file, e);
        }
    }

    /** A GTX grid without nodata that is already in memory. */
    public static GridFile ofGtx(byte[] bytes) throws IOException {
        return new GridFile(GtxGrid.of(ByteBuffer.wrap(bytes)), null, null, GdalMetadata.EMPTY);
    }

    private static @Nullable String foreignKind(String start) {

        if (start.startsWith("version https://git-lfs")) {
            return "a Git LFS pointer, not the grid itself (run 'git lfs pull')";
        }
        if (start.stripLeading().startsWith("<")) {
            return "an HTML or XML page, probably the error page of a failed download";
        }
        return start.startsWith("PK\3\4") ? "a zip archive, which must be unpacked first" : null;
    }

    /** Adds the labels by which PROJ takes a grid for the separation of a height datum from the ellipsoid. */
    public static GdalMetadata asSurface(GdalMetadata metadata) {
        return metadata.with("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
                .withBand("unittype", "metre")
                .withBand("description", "geoid_undulation");
    }

    /** Writes a grid in GDA2020 as a Geodetic TIFF Grid, in place: give it a temporary file. */
    public static void write(Path file, Grid grid, GdalMetadata metadata) throws IOException {
        write(file, grid, metadata, Ellipsoid.GDA2020);
    }

    /** The same in another CRS. */
    public static void write(Path file, Grid grid, GdalMetadata metadata, Ellipsoid ellipsoid) throws IOException {
        write(file, grid, metadata, ellipsoid.positions().with(GeoKeys.VERTICAL_CRS, ellipsoid.withHeights));
    }

    /** The same for any geographic CRS, and any quantity. */
    public static void write(Path file, Grid grid, GdalMetadata metadata, GeoKeys crs) throws IOException {
        Lattice lattice = grid.lattice();
        CellSource cells = (window, nodes) -> {
            for (int i = 0; i < window.size(); i++) {
                nodes[i] = grid.node(window.x() + i % window.width(), window.y() + i / window.width());
            }
        };
        GeoTiffGrid.writer(lattice, crs, metadata)
                .write(file, new CellSource.Image(lattice.columns(), lattice.rows(), cells));
    }
}

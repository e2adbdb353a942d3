package org.ausheight.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.grid.Lattice;
import org.ausheight.io.CellSource;
import org.ausheight.model.Settings;
import org.ausheight.tiff.Compression;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffWriter;
import org.geotools.referencing.CRS;

/** Small grids of analytic surfaces, written under the official names. */
public final class TestGrids {
    /** 140 to 154 east and 28 to 40 south, at two minutes. */
    public static final Lattice SOUTH_EAST = new Lattice(140, -28, 1 / 30.0, 1 / 30.0, 421, 361);

    private TestGrids() {}

    /** Planes, which both interpolations reproduce exactly. */
    public static double agqg(double longitude, double latitude) {
        return 15 + 1.5 * (longitude - 147) + 2 * (latitude + 34);
    }

    public static double ausgeoid2020(double longitude, double latitude) {
        return agqg(longitude, latitude) + 0.4 + 0.03 * (latitude + 34);
    }

    /** Deliberately far from its successor, so that a wrong choice of model shows. */
    public static double ausgeoid09(double longitude, double latitude) {
        return ausgeoid2020(longitude, latitude) + 1;
    }

    /** Writes the three planes over {@link #SOUTH_EAST}, with uncertainties of 0.06 m (AGQG) and 0.1 m (AUSGeoid2020). */
    public static Path writeAll(Path folder) {
        write(folder.resolve("au_ga_AGQG_20201120.tif"), SOUTH_EAST, TestGrids::agqg);
        write(folder.resolve("AGQG_uncertainty_20201120.tif"), SOUTH_EAST, (longitude, latitude) -> 0.06);
        write(folder.resolve("au_ga_AUSGeoid2020_20180201.tif"), SOUTH_EAST, TestGrids::ausgeoid2020);
        write(folder.resolve("AUSGeoid2020_20180201_error.tif"), SOUTH_EAST, (longitude, latitude) -> 0.1);
        write(folder.resolve("au_ga_AUSGeoid09_V1.01.tif"), SOUTH_EAST, TestGrids::ausgeoid09);
        return folder;
    }

    /** Installs the embedded extract as EGM96's grid. It has the real values, over Australia. */
    public static Path writeEgm96(Path folder) {
        try (InputStream extract = Settings.class.getResourceAsStream("egm96.gtx")) {
            return Files.write(folder.resolve("egm96_15.gtx"), extract.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Installs {@link #egm2008} over {@link #SOUTH_EAST}'s area, on EGM2008's nodes. */
    public static Path writeEgm2008(Path folder) {
        Lattice nodes = new Lattice(140, -28, 1 / 24.0, 1 / 24.0, 337, 289);
        return write(folder.resolve("us_nga_egm08_25.tif"), nodes, TestGrids::egm2008);
    }

    public static double egm2008(double longitude, double latitude) {
        return agqg(longitude, latitude) - 0.25;
    }

    /** A GeoTIFF grid in PROJ's form. NaN is nodata. It can serve as a site datum. */
    public static Path write(Path file, Lattice nodes, DoubleBinaryOperator surface) {
        Placement placement =
                new Placement(nodes.west(), nodes.north(), nodes.longitudeStep(), 0, 0, -nodes.latitudeStep(), true);
        GeoKeys keys =
                GeoKeys.EMPTY.with(GeoKeys.MODEL_TYPE, GeoKeys.MODEL_GEOGRAPHIC).with(GeoKeys.GEOGRAPHIC_CRS, 7844);
        return write(
                file,
                writer().label(placement, keys, GdalMetadata.EMPTY.with("site_datum_format", "1")),
                nodes.columns(),
                nodes.rows(),
                (column, row) -> surface.applyAsDouble(nodes.longitude(column), nodes.latitude(row)));
    }

    /** A float32 DEM with nodata -32768, whose heights are a function of column and row. A vertical code of 0 is none. */
    public static Path writeDem(
            Path file,
            int epsg,
            int vertical,
            Placement placement,
            int width,
            int height,
            DoubleBinaryOperator heights) {
        boolean geographic = Math.abs(placement.x()) <= 360;
        GeoKeys keys = GeoKeys.EMPTY
                .with(GeoKeys.MODEL_TYPE, geographic ? GeoKeys.MODEL_GEOGRAPHIC : GeoKeys.MODEL_PROJECTED)
                .with(geographic ? GeoKeys.GEOGRAPHIC_CRS : GeoKeys.PROJECTED_CRS, epsg);
        return write(
                file,
                writer().label(
                                placement,
                                vertical == 0 ? keys : keys.with(GeoKeys.VERTICAL_CRS, vertical),
                                GdalMetadata.EMPTY),
                width,
                height,
                heights);
    }

    private static TiffWriter writer() {
        return new TiffWriter(false, Compression.DEFLATE, -32768, 1);
    }

    private static Path write(Path file, TiffWriter writer, int width, int height, DoubleBinaryOperator values) {
        try {
            writer.write(file, new CellSource.Image(width, height, (window, cells) -> {
                for (int i = 0; i < window.size(); i++) {
                    cells[i] = values.applyAsDouble(window.x() + i % window.width(), window.y() + i / window.width());
                }
            }));
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Settings for a folder, with further names and values. */
    public static Settings settings(Path folder, String... namesAndValues) {
        Map<String, String> values = new HashMap<>(Map.of("grids", folder.toString()));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            values.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return Settings.of(values);
    }

    /** Makes these the settings of GeoTools' own calls, and empties its caches. */
    public static void use(Path folder, String... namesAndValues) {
        forget();
        System.setProperty("ausheight.grids", folder.toString());
        for (int i = 0; i < namesAndValues.length; i += 2) {
            System.setProperty("ausheight." + namesAndValues[i], namesAndValues[i + 1]);
        }
    }

    /** Undoes {@link #use}. */
    public static void forget() {
        System.getProperties().keySet().removeIf(name -> name.toString().startsWith("ausheight."));
        CRS.reset("all");
    }
}

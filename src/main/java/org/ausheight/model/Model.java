package org.ausheight.model;

import java.util.List;
import java.util.StringJoiner;
import org.ausheight.grid.Interpolation;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * A surface that separates one frame's ellipsoid from a height datum.
 *
 * @param accuracy nominal, in metres, for an operation's metadata. It is not a 1-sigma uncertainty. NaN if unknown.
 * @param fileName the name under which the grid is usually installed
 */
@Internal
public record Model(
        String name, HeightDatum datum, Frame frame, Interpolation interpolation, double accuracy, String fileName) {
    // The accuracies of the first three are those of EPSG operations 9692, 8451 and 5656.
    public static final Model AGQG =
            new Model("AGQG", HeightDatum.AVWS, Frame.GDA2020, Interpolation.BICUBIC, 0.1, "au_ga_AGQG_20201120.tif");
    public static final Model AUSGEOID2020 = new Model(
            "AUSGeoid2020",
            HeightDatum.AHD,
            Frame.GDA2020,
            Interpolation.BICUBIC,
            0.15,
            "au_ga_AUSGeoid2020_20180201.tif");
    public static final Model AUSGEOID09 = new Model(
            "AUSGeoid09", HeightDatum.AHD, Frame.GDA94, Interpolation.BICUBIC, 0.15, "au_ga_AUSGeoid09_V1.01.tif");
    public static final Model AUSGEOID98 =
            new Model("AUSGeoid98", HeightDatum.AHD, Frame.GDA94, Interpolation.BILINEAR, 0.4, "au_ga_AUSGeoid98.tif");
    public static final Model AGQG_20191107 =
            new Model("AGQG_20191107", HeightDatum.AVWS, Frame.GDA2020, Interpolation.BICUBIC, 1, "AGQG_20191107.tif");

    // Bilinear, as in PROJ and GDAL, which made most such heights. EPSG rates both at 1 m, in operations 10084 and
    // 3858.
    public static final Model EGM96 =
            new Model("EGM96", HeightDatum.EGM96, Frame.WGS84, Interpolation.BILINEAR, 1, "us_nga_egm96_15.tif");
    public static final Model EGM2008 =
            new Model("EGM2008", HeightDatum.EGM2008, Frame.WGS84, Interpolation.BILINEAR, 1, "us_nga_egm08_25.tif");

    /** The world geoids. Each is the only model of its datum. */
    public static final List<Model> WORLD = List.of(EGM96, EGM2008);

    static final List<Model> OFFICIAL = List.of(AGQG, AUSGEOID2020, AUSGEOID09, AUSGEOID98, AGQG_20191107);

    /** Where {@link #publishedValue} applies, in degrees. */
    public static final double CHECK_LONGITUDE = 134.445567853;

    public static final double CHECK_LATITUDE = -23.445567853;

    /** In metres. The published values are rounded to the millimetre, as are the nodes. */
    public static final double CHECK_TOLERANCE = 0.0015;

    /** The official model of this name, in any letter case. */
    public static Model named(String name) {
        StringJoiner names = new StringJoiner(", ");
        for (Model model : OFFICIAL) {
            if (model.name.equalsIgnoreCase(name.strip())) {
                return model;
            }
            names.add(model.name);
        }
        if (name.strip().equalsIgnoreCase("AGQG_20201120")) {
            return AGQG;
        }
        if (HeightDatum.parse(name).filter(HeightDatum::isWorldGeoid).isPresent()) {
            throw new HeightException(Text.quote(name)
                    + " is a height datum of its own: convert from it or to it, with no model. The models are " + names
                    + ".");
        }
        throw new HeightException("There is no model " + Text.quote(name) + ". The models are " + names + ".");
    }

    /** The model of any datum but the ellipsoid, where no setting or frame calls for another. */
    public static Model usual(HeightDatum datum) {
        if (datum.isWorldGeoid()) {
            return datum.equals(HeightDatum.EGM96) ? EGM96 : EGM2008;
        }
        return datum.isSite() ? site(datum) : datum.equals(HeightDatum.AHD) ? AUSGEOID2020 : AGQG;
    }

    /** An official model or a world geoid, by its name. */
    public static Model published(String name) {
        return HeightDatum.parse(name)
                .filter(HeightDatum::isWorldGeoid)
                .map(Model::usual)
                .orElseGet(() -> named(name));
    }

    /** The surface of a site datum, whether or not it is installed. */
    public static Model site(HeightDatum datum) {
        return new Model(
                datum.name(),
                datum,
                Frame.GDA2020,
                Interpolation.BILINEAR,
                Double.NaN,
                "site_" + datum.name() + ".tif");
    }

    /** The separation at the check point, in metres, from Geoscience Australia's calculators. NaN if none is known. */
    public double publishedValue() {
        return equals(AUSGEOID2020) ? 19.727 : equals(AGQG) ? 19.185 : Double.NaN;
    }

    public boolean isWithdrawn() {
        return equals(AGQG_20191107);
    }

    // Written out because a record's generated methods take tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model model && name.equals(model.name) && datum.equals(model.datum);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}

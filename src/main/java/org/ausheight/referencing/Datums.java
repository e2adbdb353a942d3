package org.ausheight.referencing;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Realisation;
import org.ausheight.model.VerticalCodes;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.VerticalDatum;
import org.geotools.api.referencing.datum.VerticalDatumType;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.AbstractIdentifiedObject;

/** Recognises datums by their EPSG codes, or by their names in OGC's and ESRI's spellings. */
final class Datums {
    static final String SITE_PREFIX = "Site datum ";

    private static final Pattern GDA94 = Pattern.compile("d?(gda(19)?94|geocentricdatumofaustralia(19)?94)");
    private static final Pattern GDA2020 = Pattern.compile("d?(gda2020|geocentricdatumofaustralia2020)");
    private static final Pattern GLOBAL = Pattern.compile(
            "d?(wgs(19)?84|worldgeodeticsystem(19)?84|itrf|atrf|(international|australian)terrestrialreferenceframe).*");
    private static final Pattern AHD =
            Pattern.compile("(ahd|australianheightdatum)(tas(mania)?)?((19)?(71|83))?(ahd)?(height|depth)?");
    private static final Pattern AVWS = Pattern.compile("(avws|australianverticalworkingsurface)(height|depth)?");
    /** The second form is how PROJ names the datum of a {@code +geoidgrids} string. */
    private static final Pattern WORLD_GEOID =
            Pattern.compile("(?:egm|earthgravitationalmodel)(?:19|20)?(?:96|08)(?:geoid)?(?:height|depth)?"
                    + "|unknownusinggeoidgrids(?:usnga)?egm(?:96|08)[12]5(?:gtx|tif)");

    private static final Pattern SITE = Pattern.compile("(?i)site[ _]datum[ _](\\w+)");

    private Datums() {}

    /** The frame of a geographic, projected or geocentric CRS, if it is one of ours. */
    static Optional<Frame> frame(SingleCRS crs) {
        if (!(crs.getDatum() instanceof GeodeticDatum datum)
                || datum.getPrimeMeridian().getGreenwichLongitude() != 0) {
            return Optional.empty();
        }
        return switch (epsgCode(datum)) {
            case 6283 -> Optional.of(Frame.GDA94);
            case 1168 -> Optional.of(Frame.GDA2020);
            case 6326 -> Optional.of(Frame.WGS84);
            default -> frame(datum.getName().getCode());
        };
    }

    /** The same, with its realisation and epoch. */
    static Optional<DatedFrame> datedFrame(SingleCRS crs) {
        return frame(crs)
                .map(frame -> frame != Frame.WGS84
                        ? DatedFrame.of(frame)
                        : new DatedFrame(frame, realisation(crs).orElse(null), DatedCrs.epochOf(crs)));
    }

    private static Optional<Realisation> realisation(SingleCRS crs) {
        int code = epsgCode(crs.getDatum());
        return Realisation.ALL.stream()
                .filter(known -> known.datumCode() == code)
                .findFirst()
                .or(() -> Realisation.named(crs.getDatum().getName().getCode().split(DatedCrs.MARK, 2)[0]));
    }

    static Optional<Frame> frame(String name) {
        String letters = letters(name);
        if (GDA94.matcher(letters).matches()) {
            return Optional.of(Frame.GDA94);
        }
        if (GDA2020.matcher(letters).matches()) {
            return Optional.of(Frame.GDA2020);
        }
        return GLOBAL.matcher(letters).matches() ? Optional.of(Frame.WGS84) : Optional.empty();
    }

    static Optional<HeightDatum> heightDatum(VerticalCRS crs) {
        VerticalDatum datum = crs.getDatum();
        Optional<HeightDatum> coded = VerticalCodes.ofDatum(epsgCode(datum));
        if (coded.isPresent()) {
            return coded;
        }
        Optional<HeightDatum> named = heightDatum(datum.getName().getCode());
        if (named.isEmpty() && VerticalDatumType.ELLIPSOIDAL.equals(datum.getVerticalDatumType())) {
            return Optional.of(HeightDatum.ELLIPSOIDAL);
        }
        // GDAL names a datum that a file does not define "unknown", and leaves the name on the CRS.
        return named.isEmpty() && letters(datum.getName().getCode()).equals("unknown")
                ? heightDatum(crs.getName().getCode())
                : named;
    }

    static Optional<HeightDatum> heightDatum(String name) {
        Matcher site = SITE.matcher(name);
        if (site.matches()) {
            return HeightDatum.parse(site.group(1)).map(HeightDatum::asSite);
        }
        String letters = letters(name);
        if (AHD.matcher(letters).matches()) {
            return Optional.of(HeightDatum.AHD);
        }
        Matcher world = WORLD_GEOID.matcher(letters);
        if (world.matches()) {
            return Optional.of(world.group().contains("96") ? HeightDatum.EGM96 : HeightDatum.EGM2008);
        }
        if (letters.matches("ellipsoid(al)?(height)?(metre)?")) {
            return Optional.of(HeightDatum.ELLIPSOIDAL);
        }
        return AVWS.matcher(letters).matches() ? Optional.of(HeightDatum.AVWS) : Optional.empty();
    }

    /** The code that an object carries, or 0. The database is not searched. */
    static int epsgCode(IdentifiedObject object) {
        ReferenceIdentifier identifier = AbstractIdentifiedObject.getIdentifier(object, Citations.EPSG);
        return identifier != null && identifier.getCode().matches("\\d{1,9}")
                ? Integer.parseInt(identifier.getCode())
                : 0;
    }

    static int geographic2D(Frame frame) {
        return frame == Frame.GDA2020 ? 7844 : frame == Frame.GDA94 ? 4283 : 4326;
    }

    static int geographic3D(Frame frame) {
        return frame == Frame.GDA2020 ? 7843 : frame == Frame.GDA94 ? 4939 : 4979;
    }

    /** A realisation that is not transformed goes by the codes of WGS 84. */
    static int geographic2D(DatedFrame frame) {
        Realisation own = frame.realisation();
        return own != null && own.isTransformed() ? own.code2D() : geographic2D(frame.frame());
    }

    static int geographic3D(DatedFrame frame) {
        Realisation own = frame.realisation();
        return own != null && own.isTransformed() ? own.code3D() : geographic3D(frame.frame());
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }
}

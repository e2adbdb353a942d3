package org.ausheight.conversion;

import static org.ausheight.conversion.Declaration.AXIS_UNIT;
import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.EPOCH;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.PROJECTED;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Declaration.Part;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.model.VerticalCodes;
import org.ausheight.referencing.EsriWkt;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;

/** Reads the texts that name a CRS or a part of one. The usual codes need no EPSG database. */
final class CrsNames {
    private static final Pattern CODE = Pattern.compile(
            "(?:EPSG:|AUSH:|URN:OGC:DEF:CRS:EPSG:[\\d.]*:)?(\\d{4,5})(?:\\+(5711|9458|5773|3855)|_(\\w+))?");
    private static final Pattern COMPOUND_URN = Pattern.compile("URN:OGC:DEF:CRS,CRS:EPSG::(\\d+),CRS:EPSG::(\\d+)");
    /** Words, as opposed to WKT, a URN or a bare code. */
    private static final Pattern NAME =
            Pattern.compile("(?i)(?!\\s*(?:EPSG|AUSH):\\s*[\\w+:]+\\s*$|URN:|HTTP)[\\w\\s/+().,:-]{1,100}");
    /** The unit of the heights in an ArcInfo .prj. */
    private static final Pattern Z_UNITS = Pattern.compile("(?im)^\\s*Zunits\\s+(?!NO\\b)(\\S+)");

    /** A name or a code with an epoch, and perhaps more words. */
    private static final Pattern DATED = Pattern.compile("([^@\\[]+?)\\s*" + Epoch.AFTER_MARK + "([^@]*)");
    /** The coordinates' own in WKT 2, which is not the frame's. */
    private static final Pattern WKT_EPOCH = Pattern.compile("(?i)(?<![a-z])EPOCH\\s*\\[([^\\]]*)]");

    /** Where ESRI's WKT is given one. */
    private static final Pattern NAME_EPOCH =
            Pattern.compile("\\s*(?:PROJCS|GEOGCS)\\[\"[^\"]*@(\\d{4}(?:\\.\\d+)?)\"");

    /** What GDAL writes for want of a CRS. */
    private static final Pattern NO_CRS = Pattern.compile("\\s*(LOCAL_CS|ENGCRS)\\[\"(unnamed|unknown)?\"");

    private CrsNames() {}

    static Declaration ofFlag(String text, String evidence, Supplier<Settings> settings) {
        Matcher dated = DATED.matcher(text);
        boolean isDated = dated.matches();
        Declaration said = ofWords(isDated ? dated.group(1) + dated.group(3) : text, evidence, settings)
                .withDatums(datum -> datum.under(settings));
        if (!isDated) {
            return said;
        }
        Epoch epoch = Epoch.parse(dated.group(2));
        // This fails for a frame that can have none.
        boolean takesIt =
                said.place().map(place -> place.at(epoch).epoch() != null).orElse(true);
        return takesIt ? said.with(EPOCH, epoch, evidence) : said;
    }

    private static Declaration ofWords(String text, String evidence, Supplier<Settings> settings) {
        HeightDatum datum = HeightDatum.parse(text).orElse(null);
        Declaration named = datum != null && !datum.isSite() ? null : ofUsualName(text, evidence);
        if (datum != null && (named == null || new GridCatalog(settings.get()).has(Model.site(datum)))) {
            return Declaration.NOTHING.with(DATUM, datum, evidence);
        }
        Declaration said = named != null ? whole(named, text, evidence) : ofCode(text, evidence);
        if (said.statements().stream().anyMatch(statement -> statement.value() == null)) {
            throw new HeightException(
                    Text.quote(text) + " has no " + HeightDatum.CHOICES
                            + " heights over a geographic or projected CRS. Give one such as EPSG:7843, EPSG:7855+5711 or AUSH:7855_AVWS.");
        }
        return said;
    }

    /** Null unless it is a name such as "MGA94 zone 55", "GDA2020 + AHD height" or "MGA2020 56 PIT1". */
    private static @Nullable Declaration ofUsualName(String text, String evidence) {
        if (!NAME.matcher(text).matches()) {
            return null;
        }
        Phrase phrase = Phrase.of(text, evidence);
        Declaration said = phrase.said();
        String last = text.strip().replaceFirst(".*[\\s+]", "");
        Phrase before = Phrase.of(text.strip().substring(0, text.strip().length() - last.length()), evidence);
        if (!phrase.unknown().isEmpty()
                && before.isPlain()
                && before.said().about(DATUM).isEmpty()) {
            return HeightDatum.parse(last)
                    .map(site -> before.said().with(DATUM, site, evidence))
                    .orElse(null);
        }
        // Any other word could name a site datum, LAT and MSL among them.
        boolean names = said.find(DATUM).isPresent()
                || !said.positionsOnly().statements().isEmpty();
        return phrase.isPlain() && names ? said : null;
    }

    /** Joins a frame and a zone into their CRS. */
    private static Declaration whole(Declaration said, String text, String evidence) {
        Frame frame = said.find(FRAME).orElse(null);
        int zone = said.find(ZONE).orElse(0);
        if (zone != 0 && frame == null && said.find(PLACE).isEmpty()) {
            throw new HeightException(
                    Text.quote(text) + " does not say which frame, and they are 1.8 m apart. Give 'MGA2020 zone " + zone
                            + "' or 'MGA94 zone " + zone + "'.");
        }
        for (Part<?> part : List.of(FRAME, ZONE, DATUM, UNIT)) {
            if (said.about(part).stream()
                            .map(each -> Objects.requireNonNullElse(each.value(), each.text()))
                            .distinct()
                            .count()
                    > 1) {
                throw new HeightException(Text.quote(text) + " names more than one " + part.name + ". Keep one.");
            }
        }
        // A unit that is named replaces the metres of a code.
        Declaration rest = said.find(UNIT).isPresent() ? said.without(AXIS_UNIT) : said;
        return frame == null || zone == 0
                ? rest
                : rest.without(FRAME, ZONE, PROJECTED).with(PLACE, HorizontalCrs.zoned(frame, zone), evidence);
    }

    static Declaration ofLabel(String text, String evidence) {
        if (NO_CRS.matcher(text).lookingAt()) {
            return Declaration.NOTHING;
        }
        try {
            Matcher unit = Z_UNITS.matcher(text);
            return unit.find() ? ofCode(text, evidence).withUnit(unit.group(1), evidence) : ofCode(text, evidence);
        } catch (HeightException notACrs) {
            return Declaration.NOTHING.unclear(PLACE, text, evidence);
        }
    }

    private static Declaration ofCode(String text, String evidence) {
        Matcher dated = DATED.matcher(text);
        if (dated.matches() && dated.group(3).isBlank()) {
            return ofCode(dated.group(1), evidence).withEpoch(dated.group(2), evidence);
        }
        String code = text.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("(?s).*CRS:?84$", "4326")
                .replaceFirst("(?s).*CRS84H$", "4979");
        Matcher parts = CODE.matcher(COMPOUND_URN.matcher(code).replaceFirst("$1+$2"));
        if (parts.matches()) {
            int number = Integer.parseInt(parts.group(1));
            HeightDatum datum = parts.group(2) != null
                    ? VerticalCodes.ofCrs(Integer.parseInt(parts.group(2))).orElseThrow()
                    : parts.group(3) != null ? HeightDatum.of(parts.group(3)) : null;
            HeightDatum alone = datum == null ? VerticalCodes.ofCrs(number).orElse(null) : null;
            if (alone != null) {
                return Declaration.NOTHING.with(DATUM, alone, evidence).withAxis(1, evidence);
            }
            HorizontalCrs place = HorizontalCrs.usual(number).orElse(null);
            if (place != null && datum == null) {
                return Declaration.NOTHING.with(PLACE, place, evidence);
            }
            Optional<HeightCrs> whole = datum == null
                    ? HeightCrs.usual(number)
                    : Optional.ofNullable(place).map(flat -> HeightCrs.of(flat, datum));
            if (whole.isPresent()) {
                return Declaration.of(whole.get(), evidence);
            }
            if (datum != null && datum.isBareName()) {
                // GeoTools would settle the name by the grids in force, which need not be the caller's.
                return Declaration.of(HeightCrs.of(HeightCodes.parse("EPSG:" + number), datum), evidence);
            }
        }
        Matcher epoch = WKT_EPOCH.matcher(text);
        Matcher named = NAME_EPOCH.matcher(text);
        Declaration whole = withEllipsoid(of(HeightCodes.parse(text), evidence), text, evidence);
        Declaration said = epoch.find()
                ? whole.withEpoch(epoch.group(1), evidence)
                : named.lookingAt() && whole.about(EPOCH).isEmpty() ? whole.withEpoch(named.group(1), evidence) : whole;
        return said.find(PLACE)
                .map(place -> Declaration.NOTHING
                        .with(PLACE, place.eastFirst(), evidence)
                        .and(said.without(PLACE)))
                .orElse(said);
    }

    /** ESRI's VERTCS names the frame of its ellipsoid, which need not be that of the positions. */
    private static Declaration withEllipsoid(Declaration said, String text, String evidence) {
        String name = EsriWkt.ellipsoidName(text).orElse(null);
        if (name == null) {
            return said;
        }
        DatedFrame frame = EsriWkt.frameNamed(name).orElse(null);
        if (frame == null) {
            return said.without(DATUM).unclear(DATUM, "the ellipsoid of " + name, evidence);
        }
        return said.find(PLACE).flatMap(HorizontalCrs::datedFrame).equals(Optional.of(frame))
                ? said
                : said.with(Declaration.ELLIPSOID, frame, evidence);
    }

    static Declaration of(CoordinateReferenceSystem crs, String evidence) {
        HeightCrs ours = HeightCrs.of(crs).orElse(null);
        if (ours != null) {
            return Declaration.of(ours, evidence);
        }
        Declaration said = Declaration.NOTHING;
        String name = crs.getName().getCode();
        VerticalCRS vertical =
                crs instanceof VerticalCRS own ? own : crs instanceof CompoundCRS ? CRS.getVerticalCRS(crs) : null;
        if (!(crs instanceof VerticalCRS)) {
            SingleCRS flat = HeightCrs.horizontalOf(crs);
            said = flat == null
                    ? said.unclear(PLACE, name, evidence)
                    : said.with(PLACE, HorizontalCrs.of(flat), evidence);
        }
        if (vertical != null) {
            HeightCrs heights =
                    HeightCrs.of(DefaultGeographicCRS.WGS84, vertical).orElse(null);
            said = heights != null
                    ? said.with(DATUM, heights.datum(), evidence)
                    : said.unclear(DATUM, vertical.getName().getCode(), evidence);
            return said.withAxis(
                    HeightCrs.metresPerUnit(vertical.getCoordinateSystem().getAxis(0)), evidence);
        }
        return crs.getCoordinateSystem().getDimension() > 2 ? said.unclear(DATUM, name, evidence) : said;
    }
}

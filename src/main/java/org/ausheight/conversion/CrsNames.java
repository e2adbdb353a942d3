package org.ausheight.conversion;

import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.PLACE;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** Reads the texts that name a CRS or a part of one. The usual codes need no EPSG database. */
final class CrsNames {
    private static final Pattern CODE =
            Pattern.compile("(?:EPSG:|AUSH:|URN:OGC:DEF:CRS:EPSG:[\\d.]*:)?(\\d{4,5})(?:\\+(5711|9458)|_(\\w+))?");
    private static final Pattern COMPOUND_URN = Pattern.compile("URN:OGC:DEF:CRS,CRS:EPSG::(\\d+),CRS:EPSG::(\\d+)");
    private static final Map<String, String> FRAMES =
            Map.of("GDA2020", "7844", "GDA94", "4283", "AGD66", "4202", "AGD84", "4203");

    private CrsNames() {}

    static Declaration ofFlag(String text, String evidence) {
        String code = FRAMES.getOrDefault(text.strip().toUpperCase(Locale.ROOT), text);
        Declaration said = HeightDatum.parse(code)
                .map(datum -> Declaration.NOTHING.with(DATUM, datum, evidence))
                .orElseGet(() -> ofCode(code, evidence));
        if (said.statements().stream().anyMatch(statement -> statement.value() == null)) {
            throw new HeightException(
                    Text.quote(text)
                            + " has no ellipsoidal, AHD or AVWS heights over a geographic or projected CRS. Give one such as EPSG:7843, EPSG:7855+5711 or AUSH:7855_AVWS.");
        }
        return said;
    }

    static Declaration ofLabel(String text, String evidence) {
        try {
            return ofCode(text, evidence);
        } catch (HeightException notACrs) {
            return Declaration.NOTHING.unclear(PLACE, text, evidence);
        }
    }

    private static Declaration ofCode(String text, String evidence) {
        String code = text.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("(?s).*CRS:?84$", "4326")
                .replaceFirst("(?s).*CRS84H$", "4979");
        Matcher parts = CODE.matcher(COMPOUND_URN.matcher(code).replaceFirst("$1+$2"));
        if (parts.matches()) {
            int number = Integer.parseInt(parts.group(1));
            String datum =
                    parts.group(2) == null ? parts.group(3) : parts.group(2).equals("5711") ? "AHD" : "AVWS";
            if (datum == null && (number == 5711 || number == 9458)) {
                return Declaration.NOTHING
                        .with(DATUM, number == 5711 ? HeightDatum.AHD : HeightDatum.AVWS, evidence)
                        .withAxis(1, evidence);
            }
            HorizontalCrs place = HorizontalCrs.usual(number).orElse(null);
            if (place != null && datum == null) {
                return Declaration.NOTHING.with(PLACE, place, evidence);
            }
            Optional<HeightCrs> whole = datum == null
                    ? HeightCrs.usual(number)
                    : Optional.ofNullable(place).map(flat -> HeightCrs.of(flat, HeightDatum.of(datum)));
            if (whole.isPresent()) {
                return Declaration.of(whole.get(), evidence);
            }
        }
        Declaration said = of(HeightCodes.parse(text), evidence);
        return said.find(PLACE)
                .map(place -> Declaration.NOTHING
                        .with(PLACE, place.eastFirst(), evidence)
                        .and(said.without(PLACE)))
                .orElse(said);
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

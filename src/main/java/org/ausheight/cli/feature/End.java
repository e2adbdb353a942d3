package org.ausheight.cli.feature;

import java.util.Map;
import java.util.OptionalInt;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightReference;
import org.ausheight.referencing.HeightCrs;
import org.geotools.referencing.wkt.Formattable;

/** One end of a conversion, fully known, and the ways in which files name it. */
record End(Place place, HeightDatum datum, double metresPerUnit) {
    HeightCrs toHeightCrs() {
        return HeightCrs.of(place.crs(), datum).withUnit(metresPerUnit);
    }

    HeightReference reference() {
        Frame frame = place.frame();
        return frame != null ? new HeightReference(frame, datum) : toHeightCrs().reference();
    }

    /** The code of the whole 3D CRS, if EPSG has one. */
    OptionalInt epsgCode() {
        return Reference.EPSG_3D.entrySet().stream()
                .filter(entry -> metresPerUnit == 1 && entry.getValue().equals(place.code() + "_" + datum.name()))
                .mapToInt(Map.Entry::getKey)
                .findFirst();
    }

    /** As GDAL reads it. Where EPSG has no code for the heights, this names the horizontal CRS alone. */
    String urn() {
        if (place.code() == 0 || metresPerUnit != 1) {
            return wkt();
        }
        int vertical = datum.equals(HeightDatum.AHD) ? 5711 : datum.equals(HeightDatum.AVWS) ? 9458 : 0;
        return epsgCode().isPresent() || vertical == 0
                ? "urn:ogc:def:crs:EPSG::" + epsgCode().orElse(place.code())
                : "urn:ogc:def:crs,crs:EPSG::" + place.code() + ",crs:EPSG::" + vertical;
    }

    String wkt() {
        return ((Formattable) toHeightCrs().toCrs()).toWKT(Formattable.SINGLE_LINE, false);
    }

    @Override
    public String toString() {
        return place + " + " + datum + (metresPerUnit < 0 ? " depth" : " height");
    }
}

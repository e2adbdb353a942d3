package org.ausheight.format.geojson;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.FieldLabel;
import org.ausheight.format.LayerConversion;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.format.geojson.JsonTree.Numeral;
import org.ausheight.format.geojson.JsonTree.Words;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;

/** What the top of a GeoJSON file says of its positions and heights: its crs member, and one of our own. */
record GeoJsonLabel(Members top, String name) {
    /** It names the height datum, which a crs cannot always do, the epoch, the model, and what converted properties hold. */
    private static final String RECORD = "ausheight";

    private static final String RECORD_FORMAT = "1";
    private static final String FIELDS = "fields";

    Declaration declared() throws IOException {
        Declaration declared = Declaration.NOTHING.with(
                Declaration.PLACE,
                HorizontalCrs.geographic(Frame.WGS84),
                name + " has no crs member, so its positions were taken as WGS 84.",
                Declaration.Weight.ASSUMED);
        if (top.map().get("crs") instanceof Members crs) {
            Members properties = crs.object("properties");
            String code = properties.plain("code");
            declared = Declaration.ofLabel(code.isEmpty() ? properties.text("name") : "EPSG:" + code, "its crs member")
                    .doubtingWgs84();
        }
        Members record = top.object(RECORD);
        if (record.map().get("format") instanceof Numeral format
                && !format.text().equals(RECORD_FORMAT)) {
            throw new IOException(name + " was written by a later release. Upgrade gt-ausheight.");
        }
        String epoch = record.plain("epoch");
        if (!epoch.isEmpty()) {
            declared = declared.withEpoch(epoch, "its " + RECORD + " member");
        }
        String datum = record.text("height_datum");
        if (datum.isEmpty()) {
            return declared;
        }
        // We name a world geoid in the crs too, so its name alone is a site datum's, from release 1.0.0.
        HeightDatum named = HeightDatum.of(datum);
        boolean isAlone =
                declared.about(Declaration.DATUM).isEmpty() && top.map().containsKey("crs");
        return declared.with(Declaration.DATUM, isAlone ? named.asSite() : named, "its " + RECORD + " member");
    }

    /** By property. */
    Map<String, FieldLabel> fields() {
        Map<String, FieldLabel> labels = new LinkedHashMap<>();
        Members fields = top.object(RECORD).object(FIELDS);
        for (String field : fields.map().keySet()) {
            Members label = fields.object(field);
            Map<String, String> items = new LinkedHashMap<>();
            label.map().keySet().forEach(item -> items.put(item, label.plain(item)));
            labels.put(field, new FieldLabel(items, "its " + RECORD + " member", true));
        }
        return labels;
    }

    /** As GDAL reads it. Where EPSG has no code for the heights, this names the horizontal CRS alone. */
    private static String urn(HeightCrs crs) {
        if (crs.place().code() == 0 || crs.metresPerUnit() != 1) {
            return crs.wkt();
        }
        return crs.code() != 0 || crs.datum().isEllipsoidal() || crs.datum().isSite()
                ? "urn:ogc:def:crs:EPSG::"
                        + (crs.code() != 0 ? crs.code() : crs.place().code())
                : crs.compoundUrn();
    }

    private static String urn(HorizontalCrs place) {
        return place.code() == 0 ? place.wkt() : "urn:ogc:def:crs:EPSG::" + place.code();
    }

    /** Makes it true of the output. */
    void renew(LayerConversion layer) {
        Members record = top.object(RECORD);
        Conversion geometry = layer.ofGeometry().orElse(null);
        // Heights that are kept keep the record of how they were made.
        if (geometry != null
                ? !geometry.keepsHeights()
                : !layer.keepsCrs() && layer.heights().isEmpty()) {
            record = new Members();
        }
        record.map().putIfAbsent("format", new Numeral(RECORD_FORMAT));
        if (geometry != null) {
            record.with("height_datum", new Words(geometry.target().datum().name()));
            if (!geometry.keepsHeights() && !geometry.shift().modelNames().isEmpty()) {
                record.with("model", new Words(geometry.shift().modelNames()));
            }
        }
        if (!layer.keepsCrs()) {
            String crs = layer.heights().map(GeoJsonLabel::urn).orElseGet(() -> urn(layer.place()));
            top.map().remove("crs");
            top.with(
                    "crs",
                    new Members()
                            .with("type", new Words("name"))
                            .with("properties", new Members().with("name", new Words(crs))));
            Epoch epoch = layer.place().epoch();
            record.map().remove("epoch");
            if (epoch != null) {
                record.with("epoch", new Numeral(epoch.toString()));
            }
        }
        Members fields = new Members();
        layer.fieldLabels().forEach((field, label) -> {
            Members items = new Members();
            label.items().forEach((item, value) -> items.with(item, new Words(value)));
            fields.with(field, items);
        });
        top.with(RECORD, fields.map().isEmpty() ? record : record.with(FIELDS, fields));
    }
}

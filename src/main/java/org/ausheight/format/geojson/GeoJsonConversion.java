package org.ausheight.format.geojson;

import static org.ausheight.format.geojson.FeaturePositions.ordinate;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.IOConsumer;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.HeightSink;
import org.ausheight.format.Job;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.format.geojson.JsonTree.Numeral;
import org.ausheight.format.geojson.JsonTree.Words;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;

/**
 * Describes or converts a GeoJSON file, a feature at a time. It is read twice, because its crs may follow its features, as GeoServer's
 * does.
 */
final class GeoJsonConversion {
    /** Our own member. It names the height datum, which a crs cannot always do, the epoch and the model. */
    private static final String RECORD = "ausheight";

    private static final String RECORD_FORMAT = "1";

    private final Path file;
    private final String name;
    private final Job job;
    private final Members top = new Members();
    private boolean hasFeatures;

    GeoJsonConversion(Job job) throws IOException {
        this.job = job;
        file = job.file();
        name = job.name();
    }

    void convert() throws IOException {
        readTop();
        Conversion conversion = job.conversion(name, declared());
        GeoJsonFeatures features = new GeoJsonFeatures(conversion);
        top.map().remove("crs");
        if (!hasFeatures) {
            features.convert(new FeaturePositions(top, 1, name));
        }
        label(conversion);
        try (JsonGenerator out = JsonText.FACTORY.createGenerator(job.newStream())) {
            out.setPrettyPrinter(new FeaturePerLine());
            if (hasFeatures) {
                writeCollection(features, out);
            } else {
                top.write(out);
            }
            out.writeRaw('\n');
        }
        job.finish(features.tally(), "feature");
    }

    void describe() throws IOException {
        readTop();
        HeightSink sink = job.layer(name, declared(), "position");
        top.map().remove("crs");
        eachFeature(feature -> feature.all.forEach(position -> sink.add(new HeightSink.Spot(
                ordinate(position, 0), ordinate(position, 1), ordinate(position, 2), "feature", feature.number))));
    }

    private void eachFeature(IOConsumer<FeaturePositions> visitor) throws IOException {
        if (!hasFeatures) {
            visitor.accept(new FeaturePositions(top, 1, name));
            return;
        }
        JsonText.parse(decode(job.streamAgain()), name, in -> {
            in.nextToken();
            while (!"features".equals(in.nextFieldName()) && in.nextToken() != null) {
                in.skipChildren();
            }
            in.nextToken();
            for (long number = 1; in.nextToken() != JsonToken.END_ARRAY; number++) {
                visitor.accept(new FeaturePositions(JsonTree.read(in), number, name));
            }
        });
    }

    private void readTop() throws IOException {
        TextInput text = decode(Files.newInputStream(file));
        JsonText.parse(text, name, in -> {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw notGeoJson(in.currentToken() == null ? "it is empty" : "it is not a JSON object");
            }
            for (String member = in.nextFieldName(); member != null; member = in.nextFieldName()) {
                boolean features = in.nextToken() == JsonToken.START_ARRAY && member.equals("features");
                if (top.map().containsKey(member) || (hasFeatures && member.equals("features"))) {
                    throw new JsonParseException(in, "Two members of one object have the same name");
                } else if (features) {
                    hasFeatures = true;
                    in.skipChildren();
                } else {
                    top.with(member, JsonTree.read(in));
                }
            }
            if (in.nextToken() != null) {
                throw notGeoJson("it holds more than one JSON value");
            }
        });
        String type = top.type();
        if (hasFeatures
                ? !type.equals("featurecollection")
                : !type.equals("feature") && !FeaturePositions.isGeometry(type)) {
            throw notGeoJson(
                    type.equals("featurecollection")
                            ? "it has no array of features"
                            : type.isEmpty() ? "it has no type" : "its type is " + Text.quote(top.text("type")));
        }
        if (text.fellBack()) {
            job.note(text.fallBackNote());
        }
    }

    private IOException notGeoJson(String why) {
        return new IOException(name + " is not GeoJSON: " + why + ". Give one FeatureCollection, Feature or geometry.");
    }

    private Declaration declared() throws IOException {
        Declaration declared = Declaration.NOTHING.with(
                Declaration.PLACE,
                HorizontalCrs.geographic(Frame.WGS84),
                name + " has no crs member, so its positions were taken as WGS 84.",
                Declaration.Weight.ASSUMED);
        if (top.map().get("crs") instanceof Members crs) {
            Members properties = crs.object("properties");
            String code =
                    properties.map().get("code") instanceof Numeral numeral ? numeral.text() : properties.text("code");
            declared = Declaration.ofLabel(code.isEmpty() ? properties.text("name") : "EPSG:" + code, "its crs member")
                    .doubtingWgs84();
        }
        Members record = top.object(RECORD);
        if (record.map().get("format") instanceof Numeral format
                && !format.text().equals(RECORD_FORMAT)) {
            throw new IOException(name + " was written by a later release. Upgrade gt-ausheight.");
        }
        String epoch = record.map().get("epoch") instanceof Numeral year ? year.text() : record.text("epoch");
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

    private void label(Conversion conversion) {
        Members crs = new Members().with("name", new Words(urn(conversion.target())));
        top.with("crs", new Members().with("type", new Words("name")).with("properties", crs));
        Members record = new Members()
                .with("format", new Numeral(RECORD_FORMAT))
                .with("height_datum", new Words(conversion.target().datum().name()));
        String models = conversion.shift().modelNames();
        if (!conversion.keepsHeights()) {
            top.with(RECORD, models.isEmpty() ? record : record.with("model", new Words(models)));
        } else {
            // Heights that are kept keep the record of how they were made.
            top.map().putIfAbsent(RECORD, record);
        }
        Epoch epoch = conversion.target().place().epoch();
        top.object(RECORD).map().remove("epoch");
        if (epoch != null) {
            top.object(RECORD).with("epoch", new Numeral(epoch.toString()));
        }
    }

    private void writeCollection(GeoJsonFeatures features, JsonGenerator out) throws IOException {
        Members box = new Members();
        JsonTree limits = top.map().remove("bbox");
        out.writeStartObject();
        top.writeMembers(out);
        out.writeArrayFieldStart("features");
        eachFeature(feature -> {
            features.convert(feature);
            if (limits != null) {
                features.noteBounds(feature);
            }
            feature.item.write(out);
        });
        out.writeEndArray();
        if (limits != null) {
            features.renewCollectionBox(box.with("bbox", limits));
        }
        box.writeMembers(out);
        out.writeEndObject();
    }

    private TextInput decode(InputStream bytes) throws IOException {
        return new TextInput(bytes, name, job.options().encoding());
    }

    private static final class FeaturePerLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        @Override
        public void beforeArrayValues(JsonGenerator out) throws IOException {
            breakLine(out);
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(',');
            breakLine(out);
        }

        private static void breakLine(JsonGenerator out) throws IOException {
            var context = out.getOutputContext();
            if (context.getNestingDepth() == 2
                    && "features".equals(context.getParent().getCurrentName())) {
                out.writeRaw('\n');
            }
        }
    }
}

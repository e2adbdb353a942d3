package org.ausheight.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.FeatureLayer;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.HeightChoice;
import org.ausheight.format.Job;
import org.ausheight.format.LayerConversion;
import org.ausheight.format.LayerReading;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;
import org.ausheight.model.PointPath.Point;

/**
 * Describes or converts a GeoJSON file, a feature at a time. It is read twice, because its crs may follow its features, as GeoServer's
 * does.
 */
final class GeoJsonConversion {
    /** Of the names of properties, no more than this many are remembered. */
    private static final int MOST_FIELDS = 10_000;

    private final Path file;
    private final String name;
    private final Job job;
    private final Members top = new Members();
    private final Set<String> fields = new LinkedHashSet<>();
    private final FeatureOutline outline = new FeatureOutline();
    private final GeoJsonLabel label;
    private boolean hasFeatures;
    private boolean hasHeights;

    GeoJsonConversion(Job job) throws IOException {
        this.job = job;
        job.honourOnly(Flag.HEIGHT, Flag.NODATA, Flag.DECIMAL, Flag.ENCODING);
        file = job.file();
        name = job.name();
        label = new GeoJsonLabel(top, name);
    }

    void convert() throws IOException {
        LayerConversion conversion = new LayerConversion(choose());
        GeoJsonFeatures features = new GeoJsonFeatures(conversion);
        if (!hasFeatures) {
            eachFeature(job::streamAgain, feature -> features.convert(feature, outline));
        }
        label.renew(conversion);
        try (JsonGenerator out = JsonText.FACTORY.createGenerator(job.newStream())) {
            out.setPrettyPrinter(new FeaturePerLine());
            if (hasFeatures) {
                writeCollection(features, out);
            } else {
                top.write(out);
            }
            out.writeRaw('\n');
        }
        LayerConversion.finish(job, List.of(conversion));
    }

    void describe() throws IOException {
        HeightChoice choice = choose();
        LayerReading reading = new LayerReading(choice);
        Point vertex = new Point();
        eachFeature(job::streamAgain, feature -> {
            feature.all.forEach(position -> reading.addVertex(FeaturePositions.read(position, vertex), feature.number));
            reading.addFeature(
                    outline, choice.fieldNames().stream().map(feature::value).toList(), feature.number);
        });
        reading.finish();
    }

    /** Any feature may bring a new property, so choosing among them takes a pass of its own. */
    private HeightChoice choose() throws IOException {
        readTop();
        Declaration declared = label.declared();
        if (HeightChoice.isGiven(job) || !label.fields().isEmpty()) {
            eachFeature(() -> Files.newInputStream(file), feature -> hasHeights |= outline.hasHeights());
        }
        return HeightChoice.of(
                job, new FeatureLayer(name, declared, fields, label.fields(), () -> hasHeights, Integer.MAX_VALUE));
    }

    /** Gives each to the visitor, with its {@link #outline}. */
    private void eachFeature(IOSupplier<InputStream> bytes, IOConsumer<FeaturePositions> visitor) throws IOException {
        IOConsumer<FeaturePositions> surveying = feature -> {
            feature.trace(outline);
            feature.properties().map().forEach((field, value) -> {
                if (fields.size() < MOST_FIELDS && !(value instanceof Members || value instanceof JsonTree.Items)) {
                    fields.add(field);
                }
            });
            visitor.accept(feature);
        };
        if (!hasFeatures) {
            surveying.accept(FeaturePositions.alone(top, name));
            return;
        }
        JsonText.parse(decode(bytes.get()), name, in -> {
            in.nextToken();
            while (!"features".equals(in.nextFieldName()) && in.nextToken() != null) {
                in.skipChildren();
            }
            in.nextToken();
            for (long number = 1; in.nextToken() != JsonToken.END_ARRAY; number++) {
                surveying.accept(new FeaturePositions(JsonTree.read(in), number, name));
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

    private void writeCollection(GeoJsonFeatures features, JsonGenerator out) throws IOException {
        Members box = new Members();
        JsonTree limits = top.map().remove("bbox");
        out.writeStartObject();
        top.writeMembers(out);
        out.writeArrayFieldStart("features");
        eachFeature(job::streamAgain, feature -> {
            features.convert(feature, outline);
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

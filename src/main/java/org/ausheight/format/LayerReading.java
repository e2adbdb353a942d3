package org.ausheight.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/** Gives the chosen heights of one layer of features to the job's sinks: the geometry's to one, and each field's to another. */
@Internal
public final class LayerReading {
    private final HeightChoice choice;
    private final @Nullable HeightSink geometry;
    private final List<HeightSink> fields = new ArrayList<>();
    private final double nodata;
    private long zeros;

    /** Starts the sinks. */
    public LayerReading(HeightChoice choice) {
        this.choice = choice;
        nodata = choice.job.options().nodata();
        geometry = choice.takesGeometry
                ? choice.job.layer(choice.layer.subject(), choice.layer.declared(), "position")
                : null;
        choice.fields.forEach(
                field -> fields.add(choice.job.layer(choice.subject(field), choice.declared(field), "value")));
    }

    /** Takes a vertex, whose z is NaN if it has none. */
    public void addVertex(Point vertex, long number) {
        if (geometry != null && vertex.z != nodata) {
            geometry.add(new HeightSink.Spot(vertex.x, vertex.y, vertex.z, "feature", number));
        }
    }

    /**
     * Takes a feature whose vertices have all been given.
     *
     * @param values those of {@link HeightChoice#fieldNames}, with "" for null
     */
    public void addFeature(FeatureOutline feature, List<String> values, long number) {
        choice.meet(feature);
        for (int i = 0; i < fields.size(); i++) {
            HeightChoice.Chosen field = choice.fields.get(i);
            HeightSink sink = fields.get(i);
            Settlement meaning = sink.layer().settlement();
            FieldCell cell = FieldCell.of(
                    values.get(i),
                    choice.nodata(field),
                    meaning.metresPerUnit(),
                    meaning.problems().isEmpty() ? meaning.source().datum() : null,
                    choice.job.options().text(Flag.DECIMAL));
            String reason = cell.reason() == null && feature.isEmpty() ? Extent.NO_GEOMETRY : cell.reason();
            if (reason != null) {
                sink.miss(reason, "feature", number);
            } else {
                double[] at = feature.at(Objects.requireNonNullElse(field.anchor(), FeatureOutline.Anchor.MIDDLE));
                sink.add(new HeightSink.Spot(at[0], at[1], cell.value(), "feature", number));
                zeros += cell.value() == 0 ? 1 : 0;
            }
        }
    }

    /** Says where else the layer may have heights. */
    public void finish() {
        if (zeros > 0) {
            choice.job.note("In " + choice.layer.subject() + ", 0 is taken for a height in "
                    + Text.count(zeros, "value") + ". If it stands for none, give --nodata 0.");
        }
        choice.advise();
    }
}

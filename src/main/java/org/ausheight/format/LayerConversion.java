package org.ausheight.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Tally;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath.Point;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/**
 * Converts the chosen heights of one layer of features, whatever its format. The format gives it each vertex and each
 * value, and writes back what it is told to. For one thread.
 */
@Internal
public final class LayerConversion {
    private final HeightChoice choice;
    private final Tally tally = new Tally();
    private final List<FieldConversion> fields = new ArrayList<>();
    /** The geometry's if that is chosen. Otherwise it is a field's, which serves to move the vertices. */
    private final Conversion conversion;

    private final double nodata;

    /** Settles every part, so that a refusal comes before anything is written. */
    public LayerConversion(HeightChoice choice) throws IOException {
        this.choice = choice;
        nodata = choice.job.options().nodata();
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(choice.layer.fields());
        for (HeightChoice.Chosen chosen : choice.fields) {
            FieldConversion field = new FieldConversion(choice, chosen, tally);
            if (!field.newName().equals(field.name()) && !taken.add(field.newName())) {
                throw new IOException("Once converted, " + choice.subject(chosen) + " must be renamed "
                        + Text.quote(field.newName()) + ", but another field has that name. Rename one of them.");
            }
            fields.add(field);
        }
        conversion = choice.takesGeometry
                ? choice.job.conversion(choice.layer.subject(), choice.layer.declared())
                : fields.get(0).conversion;
        if (moves() && !choice.takesGeometry && !choice.isFlat) {
            throw new IOException(
                    "--to moves " + choice.layer.subject() + ", whose geometry has heights of its own. Add "
                            + choice.geometryName() + " to --height, or give --to a height datum alone.");
        }
    }

    /** The fields that are converted. */
    public List<FieldConversion> fields() {
        return fields;
    }

    /** What the output must say of its fields, by their new names: those that are converted, and any from before. */
    public Map<String, FieldLabel> fieldLabels() {
        Map<String, FieldLabel> labels = new LinkedHashMap<>(choice.layer.labels());
        fields.forEach(field -> labels.remove(field.name()));
        fields.forEach(field -> labels.put(field.newName(), field.label()));
        return labels;
    }

    /** The conversion of the geometry's z, if that is chosen. */
    public Optional<Conversion> ofGeometry() {
        return choice.takesGeometry ? Optional.of(conversion) : Optional.empty();
    }

    /** Whether the horizontal CRS changes. */
    public boolean moves() {
        return conversion.moves();
    }

    /** Whether any z changes. */
    public boolean changesZ() {
        return choice.takesGeometry && !conversion.keepsHeights();
    }

    /** Enough for 0.1 mm on the ground. */
    public int horizontalDecimals() {
        return conversion.horizontalDecimals();
    }

    /** Where the output's positions are. */
    public HorizontalCrs place() {
        return conversion.target().place();
    }

    /** Whether the layer's CRS is still true as it stands. Otherwise it must become {@link #heights}, or {@link #place}. */
    public boolean keepsCrs() {
        Declaration declared = choice.layer.declared();
        boolean holds = declared.about(Declaration.PLACE).stream()
                .map(Declaration.Statement::value)
                .anyMatch(own -> own != null
                        && own.orAt(declared.find(Declaration.EPOCH).orElse(null))
                                .isSameAs(place()));
        return !choice.takesGeometry
                && holds
                && !moves()
                && (!choice.isFlat || declared.withoutPositions().statements().isEmpty());
    }

    /** What the output's geometry holds, if it has heights that are known. A field's datum never labels the layer. */
    public Optional<HeightCrs> heights() {
        Declaration declared = choice.layer.declared();
        return choice.takesGeometry
                ? Optional.of(conversion.target())
                : declared.find(Declaration.DATUM)
                        .filter(datum -> !choice.isFlat)
                        .map(datum -> HeightCrs.of(place(), datum).withUnit(declared.metresPerUnit()));
    }

    /**
     * Converts a vertex in place. What does not change keeps its bits.
     *
     * @return why it has lost its height, if it has
     * @throws IOException if it cannot be moved. The message continues "the geometry".
     */
    public @Nullable String apply(Point point) throws IOException {
        if (!choice.takesGeometry && !moves()) {
            return null;
        }
        double x = point.x;
        double y = point.y;
        double z = point.z;
        boolean isMarker = changesZ() && z == nodata;
        String lost = conversion.apply(point.set(x, y, choice.takesGeometry && !isMarker ? z : Double.NaN));
        if (moves() && Double.isNaN(point.x)) {
            throw new IOException("cannot be moved: " + lost);
        }
        point.set(moves() ? point.x : x, moves() ? point.y : y, changesZ() ? point.z : z);
        return isMarker ? "height is the marker for no data" : lost;
    }

    /**
     * Counts a feature whose vertices have all been given.
     *
     * @param lost why one has lost its height, if any has
     */
    public void count(FeatureOutline feature, @Nullable String lost, String kind, long number) {
        choice.meet(feature);
        if (choice.takesGeometry) {
            String lacking = feature.isEmpty() ? Extent.NO_GEOMETRY : feature.hasZ() ? null : Extent.NO_HEIGHTS;
            tally.count(lost != null ? lost : lacking, kind, number);
        }
    }

    /** Ends the job, of which these are the layers. It fails if nothing was converted. */
    public static void finish(Job job, List<LayerConversion> layers) throws IOException {
        Tally all = new Tally();
        for (LayerConversion layer : layers) {
            all.add(layer.tally);
            layer.report();
        }
        boolean hasFields = layers.stream().anyMatch(layer -> !layer.fields.isEmpty());
        if (!hasFields && all.missed() > 0 && layers.stream().allMatch(layer -> layer.choice.metNoZ())) {
            throw layers.get(0).choice.layer.flat();
        }
        job.finish(all, hasFields ? "value" : "feature");
    }

    private void report() {
        FeatureLayer layer = choice.layer;
        if (!fields.isEmpty()) {
            choice.job.note(
                    "Heights are from " + FeatureLayer.list(choice.fieldNames()) + " in " + layer.subject() + ".");
        }
        fields.forEach(FieldConversion::report);
        if (choice.isFlat && !layer.declared().about(Declaration.DATUM).isEmpty()) {
            choice.job.note("The CRS of " + layer.subject() + " no longer names a height datum, since its geometry has"
                    + " no heights and its fields may now differ. Each converted field has a label of its own.");
        }
        choice.advise();
    }
}

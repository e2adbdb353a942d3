package org.ausheight.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Which heights of a layer are meant: its geometry's z, some of its fields, or both. {@code --height} says. Without it
 * they are the geometry's, unless that has none and an earlier conversion has labelled some fields. For one thread.
 */
@Internal
public final class HeightChoice {
    /** What names the geometry's z, where no field has the name. */
    private static final Pattern GEOMETRY = Pattern.compile("(?i)z|geometry|h|height");

    private static final Pattern ANCHORED = Pattern.compile("(?is)(.+)@(start|middle|end)");

    final Job job;
    final FeatureLayer layer;
    final List<Chosen> fields = new ArrayList<>();
    final boolean takesGeometry;
    /** Whether the layer's CRS can speak only of fields, because the geometry has no heights. */
    final boolean isFlat;

    private final List<String> unmatched = new ArrayList<>();
    private long met;
    private long withZ;
    private long zeros;
    private boolean repeatsY;

    /**
     * One field.
     *
     * @param anchor null if the user does not say where on a feature its value holds
     */
    record Chosen(String name, FeatureOutline.@Nullable Anchor anchor) {}

    private HeightChoice(Job job, FeatureLayer layer, List<String> names) throws IOException {
        this.job = job;
        this.layer = layer;
        boolean namesGeometry = false;
        for (String name : names) {
            Chosen field = find(layer, name);
            if (field == null && GEOMETRY.matcher(name).matches()) {
                namesGeometry = true;
            } else if (field == null) {
                unmatched.add(name);
            } else if (isChosen(field.name)) {
                throw new IOException("--height names " + Text.quote(field.name) + " twice. Keep one.");
            } else {
                fields.add(field);
            }
        }
        List<String> labelled = layer.labels().keySet().stream()
                .filter(layer.fields()::contains)
                .toList();
        isFlat = !(names.isEmpty() ? labelled : fields).isEmpty()
                && !layer.hasHeights().get();
        if (names.isEmpty() && isFlat) {
            labelled.forEach(name -> fields.add(new Chosen(name, null)));
        }
        takesGeometry = !isFlat && (names.isEmpty() || namesGeometry);
    }

    /** Whether the user names any heights, so that a format must know a layer's fields before it reads them. */
    public static boolean isGiven(Job job) {
        return job.options().text(Flag.HEIGHT) != null;
    }

    /** For a file of one layer. */
    public static HeightChoice of(Job job, FeatureLayer layer) throws IOException {
        return of(job, List.of(layer)).get(0);
    }

    /**
     * One for each layer of a file.
     *
     * @throws IOException if none of them has a field that is named
     */
    public static List<HeightChoice> of(Job job, List<FeatureLayer> layers) throws IOException {
        String given = job.options().text(Flag.HEIGHT);
        List<String> names = given == null
                ? List.of()
                : layers.stream().anyMatch(layer -> find(layer, given) != null)
                        ? List.of(given)
                        : Stream.of(given.split(",", -1)).map(String::strip).toList();
        List<HeightChoice> choices = new ArrayList<>();
        for (FeatureLayer layer : layers) {
            choices.add(new HeightChoice(job, layer, names));
        }
        for (String name : names) {
            if (!choices.isEmpty() && choices.stream().allMatch(choice -> choice.unmatched.contains(name))) {
                lack(job, name, choices);
            }
        }
        return choices;
    }

    /** Among many files, each may have only some of the fields. */
    private static void lack(Job job, String name, List<HeightChoice> choices) throws IOException {
        String lack = job.name() + " has no field " + Text.quote(name) + " of numbers or text.";
        boolean hasOthers = choices.stream().anyMatch(choice -> !choice.isEmpty());
        if (hasOthers && job.request.isOneOfMany) {
            job.note(lack);
            return;
        }
        String message = lack + " Correct --height."
                + choices.stream()
                        .limit(10)
                        .map(choice -> choices.size() == 1
                                ? choice.layer.listing()
                                : " " + choice.layer.opening() + ":" + choice.layer.listing())
                        .collect(Collectors.joining());
        for (HeightChoice choice : choices) {
            if (hasOthers || choice.layer.hasHeights().get()) {
                throw new IOException(
                        message + " The geometry's own heights are called " + choice.geometryName() + ".");
            }
        }
        throw new NoHeightsException(message);
    }

    private static @Nullable Chosen find(FeatureLayer layer, String name) {
        Matcher anchored = ANCHORED.matcher(name);
        return layer.field(name)
                .map(field -> new Chosen(field, null))
                .or(() -> anchored.matches()
                        ? layer.field(anchored.group(1))
                                .map(field -> new Chosen(
                                        field,
                                        FeatureOutline.Anchor.valueOf(
                                                anchored.group(2).toUpperCase(Locale.ROOT))))
                        : Optional.empty())
                .orElse(null);
    }

    /** The names of the fields that are meant. */
    public List<String> fieldNames() {
        return fields.stream().map(Chosen::name).toList();
    }

    /** Whether nothing of this layer is meant. */
    public boolean isEmpty() {
        return !takesGeometry && fields.isEmpty();
    }

    /** What {@code --height} calls the geometry's z. A layer made from a table often has a field Z as well. */
    String geometryName() {
        return layer.field("z").isPresent() ? "geometry" : "z";
    }

    private boolean isChosen(String name) {
        return fields.stream().anyMatch(field -> field.name.equals(name));
    }

    String subject(Chosen field) {
        return "the field " + Text.quote(field.name) + " of " + layer.subject();
    }

    /**
     * What is said of a field. The layer's vertical CRS is the geometry's. It speaks for a field only if there is nothing
     * else that it could mean, or if the user takes the two together, and then only loosely.
     */
    Declaration declared(Chosen field) {
        Declaration positions = layer.declared().positionsOnly();
        Declaration named = FieldName.declared(field.name);
        FieldLabel label = layer.labels().get(field.name);
        if (label != null) {
            return positions.and(label.declared()).and(named);
        }
        boolean inherits =
                (isFlat || takesGeometry) && named.find(Declaration.DOWN).isEmpty();
        return positions
                .and(named)
                .and(inherits ? layer.declared().withoutPositions().loosely() : Declaration.NOTHING);
    }

    /** The value that marks a field's gaps, besides the usual ones; or NaN. */
    double nodata(Chosen field) {
        FieldLabel label = layer.labels().get(field.name);
        return job.options().text(Flag.NODATA) != null || label == null
                ? job.options().nodata()
                : label.nodata();
    }

    /** Counts a feature, for {@link #advise}. */
    void meet(FeatureOutline feature) {
        met++;
        withZ += feature.hasZ() ? 1 : 0;
        zeros += feature.hasZ() && !feature.hasHeights() ? 1 : 0;
        repeatsY |= feature.repeatsY() && !feature.hasHeights();
    }

    /** Whether every feature that was met is 2D. */
    boolean metNoZ() {
        return withZ == 0;
    }

    /** Says where else the layer may have heights, once it has been read. */
    void advise() {
        if (met == 0) {
            return;
        } else if (fields.isEmpty() && zeros == withZ) {
            job.note((withZ == 0
                            ? layer.opening() + " is 2D"
                            : "Every z of " + layer.subject() + " is zero" + (repeatsY ? " or a copy of its y" : ""))
                    + ", so its heights may be in an attribute. If so, " + layer.remedy());
            return;
        } else if (takesGeometry && zeros > 0 && !repeatsY && job.options().nodata() != 0) {
            job.note("In " + layer.subject() + ", every z is zero in " + Text.count(zeros, "feature")
                    + ". If that stands for no height, give --nodata 0.");
        } else if (!takesGeometry && !isFlat) {
            job.note("The geometry of " + layer.subject()
                    + " has heights of its own, which were left alone. To take them too, add " + geometryName()
                    + " to --height.");
        }
        List<String> others = new ArrayList<>();
        for (String name : layer.fields()) {
            FieldLabel label = layer.labels().get(name);
            if (label != null && !isChosen(name)) {
                job.note("The field " + Text.quote(name) + " of " + layer.subject() + " holds " + label.datumName()
                        + " heights, and was left alone. To take it too, name it with --height.");
            } else if (FieldName.suggestsHeights(name) && !isChosen(name)) {
                others.add(name);
            }
        }
        if (!others.isEmpty()) {
            job.note("Fields of " + layer.subject() + " that may hold heights were left alone: "
                    + FeatureLayer.list(others) + ". To take them too, name them with --height.");
        }
    }
}

package org.ausheight.conversion;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Realisation;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * What one source says of some positions and heights: a file, a layer, a row or a flag. Each part is absent, known, or
 * present but not understood, and remembers its evidence. A source may contradict itself; only a {@link Settlement}
 * decides. Immutable.
 */
public record Declaration(List<Statement<?>> statements) {
    public static final Declaration NOTHING = new Declaration(List.of());

    public static final Part<HorizontalCrs> PLACE = new Part<>("CRS", HorizontalCrs::toString);
    public static final Part<Frame> FRAME = new Part<>("frame", Frame::toString);
    /** Which world-wide frame it is. It is said beside the frame, since plain WGS 84 contradicts none of them. */
    public static final Part<Realisation> REALISATION = new Part<>("frame", Realisation::toString);
    /** When the coordinates held. It means nothing in a frame that is fixed to the plate. */
    public static final Part<Epoch> EPOCH =
            new Part<>("epoch", epoch -> epoch.varies() ? epoch.toString() : "epoch " + epoch);

    public static final Part<Integer> ZONE = new Part<>("zone", zone -> "zone " + zone);
    public static final Part<Boolean> PROJECTED =
            new Part<>("positions", grid -> grid ? "eastings and northings" : "latitudes and longitudes");
    public static final Part<HeightDatum> DATUM = new Part<>(
            "height datum",
            datum -> (datum.equals(datum.asWorldGeoid()) ? "" : "the site datum's ") + datum + " heights");
    /** The frame of an ellipsoidal height, where that need not be the frame of the positions. */
    public static final Part<DatedFrame> ELLIPSOID = new Part<>("ellipsoid", frame -> "the " + frame + " ellipsoid");
    /** In metres. A CRS in metres is so usual that it gives way to {@link #UNIT}. */
    public static final Part<Double> AXIS_UNIT = new Part<>("unit of the CRS", Units::name);
    /** In metres, as a band or a heading gives it. */
    public static final Part<Double> UNIT = new Part<>("unit", Units::name);

    public static final Part<Boolean> DOWN = new Part<>("direction", down -> down ? "depths" : "upward heights");

    /** Said of heights that are above the sea or the geoid, but not of which datum. They are not ellipsoidal. */
    public static final Part<Boolean> SEA_LEVEL =
            new Part<>("height datum", above -> above ? "heights above sea level" : "ellipsoidal heights");
    /** A stored value that stands for no height. */
    public static final Part<Double> NODATA = new Part<>("nodata", Text::exact);
    /** What is done to a stored value to make it a height. */
    public static final Part<String> SCALING = new Part<>("scaling", text -> text);

    private static final Pattern SEA_LEVEL_NAME = Pattern.compile(
            "(?i)EPSG:\\d|(?<![a-z])(egm|n[azg]vd|a?msl(?![a-z])|geoid|evrf|ngf|odn|dhhn|cgvd|sea level)");
    private static final Pattern OTHER_LEVEL_NAME = Pattern.compile("(?i)ellips|ground|local|mine|assumed|arbitrary");

    /** One thing that a source may say. */
    public static final class Part<T> {
        public final String name;
        final Function<T, String> wording;

        private Part(String name, Function<T, String> wording) {
            this.name = name;
            this.wording = wording;
        }
    }

    /** How much a statement counts. */
    public enum Weight {
        /** Anything that disagrees with it is an error. */
        FIRM,
        /** It gives way to a firm one, and the user is told: programs write some labels on anything. */
        LOOSE,
        /** It stands only where nothing else is said. Its evidence, if any, is then told to the user. */
        ASSUMED
    }

    /**
     * What is said of one part, and where.
     *
     * @param value null if it is not understood
     * @param evidence such as "GeoTIFF key 4096" or "--from"
     */
    public record Statement<T>(Part<T> part, @Nullable T value, String text, String evidence, Weight weight) {
        private Statement<T> weighing(Weight other) {
            return new Statement<>(part, value, text, other == Weight.ASSUMED ? "" : evidence, other);
        }
    }

    /**
     * Reads what a person gives: a datum, a CRS or a part of one, or both. A site datum that is installed under the
     * settings keeps a name that would otherwise mean something else, such as MGA56.
     *
     * @throws HeightException if it is none of those
     */
    public static Declaration parse(String text, String evidence, Supplier<Settings> settings) {
        return CrsNames.ofFlag(text, evidence, settings);
    }

    /** The same for a target, which must name a datum. */
    public static Declaration parseTarget(String text, String evidence, Supplier<Settings> settings) {
        Declaration target = parse(text, evidence, settings);
        if (target.find(PROJECTED).isPresent() && target.find(PLACE).isEmpty()) {
            throw new HeightException(
                    Text.quote(text) + " does not say which zone. Add it, as in 'MGA2020 zone 56 AHD'.");
        }
        if (target.find(DATUM).isEmpty()) {
            int code = target.find(PLACE)
                    .map(HorizontalCrs::code)
                    .filter(known -> known != 0)
                    .orElse(7855);
            throw new HeightException(Text.quote(text)
                    + " has no " + HeightDatum.CHOICES + " heights. Name them, as in 'MGA2020 zone 56 AHD', EPSG:"
                    + code
                    + "+5711, AUSH:" + code + "_AVWS or AUSH:" + code + "_ELLIPSOIDAL.");
        }
        return target;
    }

    /** Reads the code or WKT in a file. */
    public static Declaration ofLabel(String text, String evidence) {
        return CrsNames.ofLabel(text, evidence);
    }

    /** What an application's CRS says. Its axis order is kept. */
    public static Declaration of(@Nullable CoordinateReferenceSystem crs, String evidence) {
        return crs == null ? NOTHING : CrsNames.of(crs, evidence);
    }

    public static Declaration of(HeightCrs crs, String evidence) {
        Declaration said = NOTHING.with(PLACE, crs.place(), evidence)
                .with(DATUM, crs.datum(), evidence)
                .withAxis(crs.metresPerUnit(), evidence);
        return crs.datum().isEllipsoidal() && !crs.place().datedFrame().equals(Optional.of(crs.datedFrame()))
                ? said.with(ELLIPSOID, crs.datedFrame(), evidence)
                : said;
    }

    /** A frame, under its own name. */
    public static Declaration of(DatedFrame frame, String evidence) {
        Declaration said = NOTHING.with(new Statement<>(FRAME, frame.frame(), frame.name(), evidence, Weight.FIRM));
        Realisation realisation = frame.realisation();
        Epoch epoch = frame.epoch();
        said = realisation == null ? said : said.with(REALISATION, realisation, evidence);
        return epoch == null ? said : said.with(EPOCH, epoch, evidence);
    }

    public <T> Declaration with(Part<T> part, T value, String evidence) {
        return with(part, value, evidence, Weight.FIRM);
    }

    public <T> Declaration with(Part<T> part, T value, String evidence, Weight weight) {
        if (value instanceof HorizontalCrs place && place.epoch() != null) {
            return with(PLACE, place.undated(), evidence, weight).with(EPOCH, place.epoch(), evidence, weight);
        }
        return with(new Statement<>(part, value, part.wording.apply(value), evidence, weight));
    }

    Declaration with(Statement<?> statement) {
        return and(new Declaration(List.of(statement)));
    }

    /** Adds an epoch as a file holds it, which may be anything. */
    public Declaration withEpoch(String text, String evidence) {
        return Epoch.find(text)
                .map(epoch -> with(EPOCH, epoch, evidence))
                .orElseGet(() -> unclear(EPOCH, text, evidence));
    }

    /** Adds a part that is present but not understood. */
    public Declaration unclear(Part<?> part, String text, String evidence) {
        return with(new Statement<>(part, null, Text.quote(text), evidence, Weight.FIRM));
    }

    /** Adds a unit as people write it, with whatever else its words say: "m", "feet AHD", "metres above sea level". */
    public Declaration withUnit(String words, String evidence) {
        Phrase phrase = Phrase.of(words, evidence);
        Declaration said = phrase.said();
        // A frame that is named with the unit is the ellipsoid's, and says nothing of the positions.
        DatedFrame frame = said.find(DATUM)
                .filter(HeightDatum::isEllipsoidal)
                .flatMap(datum -> said.find(FRAME))
                .map(DatedFrame::of)
                .orElse(null);
        Declaration heights = said.withoutPositions();
        return !phrase.isPlain()
                ? unclear(UNIT, words, evidence)
                : and(frame == null ? heights : heights.with(ELLIPSOID, frame, evidence));
    }

    /** The same, with each height datum replaced by what it is found to mean. */
    public Declaration withDatums(UnaryOperator<HeightDatum> meaning) {
        return new Declaration(statements.stream()
                .<Statement<?>>map(said -> {
                    HeightDatum meant = said.value instanceof HeightDatum datum ? meaning.apply(datum) : null;
                    return meant == null
                            ? said
                            : new Statement<>(DATUM, meant, DATUM.wording.apply(meant), said.evidence, said.weight);
                })
                .toList());
    }

    /** The statements that pass a test. */
    public Declaration only(Predicate<Statement<?>> test) {
        return new Declaration(statements.stream().filter(test).toList());
    }

    /** The same statements, as ones that give way. */
    public Declaration loosely() {
        return new Declaration(statements.stream()
                .<Statement<?>>map(said -> said.weighing(Weight.LOOSE))
                .toList());
    }

    Declaration firmly(Part<?> part) {
        return new Declaration(statements.stream()
                .<Statement<?>>map(
                        said -> said.part == part && said.weight == Weight.LOOSE ? said.weighing(Weight.FIRM) : said)
                .toList());
    }

    /** The same values, as assumptions that need no mention. */
    public Declaration asStandIns() {
        return new Declaration(statements.stream()
                .<Statement<?>>map(said -> said.weighing(Weight.ASSUMED))
                .toList());
    }

    Declaration withAxis(double metresPerUnit, String evidence) {
        return with(AXIS_UNIT, Math.abs(metresPerUnit), evidence).with(DOWN, metresPerUnit < 0, evidence);
    }

    public Declaration and(Declaration other) {
        return new Declaration(
                Stream.concat(statements.stream(), other.statements.stream()).toList());
    }

    public Declaration without(Part<?>... parts) {
        return only(said -> Stream.of(parts).noneMatch(part -> part == said.part));
    }

    public Declaration withoutPositions() {
        return without(PLACE, FRAME, REALISATION, EPOCH, ZONE, PROJECTED);
    }

    public Declaration positionsOnly() {
        return without(DATUM, ELLIPSOID, AXIS_UNIT, UNIT, DOWN, SEA_LEVEL);
    }

    /** What it says of the heights, which stays true when the positions are reprojected: an ellipsoid keeps its frame, and all keep their epoch. */
    public Declaration heightsOnly() {
        DatedFrame frame = find(ELLIPSOID).isPresent()
                ? null
                : find(PLACE).flatMap(HorizontalCrs::datedFrame).orElse(null);
        Declaration heights = without(PLACE, FRAME, ZONE, PROJECTED);
        return frame != null && find(DATUM).filter(HeightDatum::isEllipsoidal).isPresent()
                ? heights.with(ELLIPSOID, frame, about(PLACE).get(0).evidence)
                : heights;
    }

    /** For gravity, which needs only heights above the sea: another country's datum or a global geoid serves too. */
    public Declaration admittingAnySeaLevel() {
        Declaration said = this;
        for (Statement<HeightDatum> datum : about(DATUM)) {
            if ((datum.value == null || datum.value.isSite() || datum.value.isWorldGeoid())
                    && SEA_LEVEL_NAME.matcher(datum.text).find()
                    && !OTHER_LEVEL_NAME.matcher(datum.text).find()) {
                said = said.only(each -> !each.equals(datum)).with(SEA_LEVEL, true, datum.evidence);
            }
        }
        return said;
    }

    /** For a file of features. Many programs label any longitudes and latitudes as WGS 84. */
    public Declaration doubtingWgs84() {
        HorizontalCrs place = find(PLACE)
                .filter(HorizontalCrs.geographic(Frame.WGS84)::equals)
                .orElse(null);
        return place == null
                ? this
                : without(PLACE)
                        .with(PLACE, place, about(PLACE).get(0).evidence, Weight.LOOSE)
                        .with(PROJECTED, false, about(PLACE).get(0).evidence);
    }

    /**
     * Adds the frame of positions that name none: that of the target, or else of the model, or else GDA2020. The source
     * need not use an epoch that the target can.
     */
    public Declaration assumingFrame(Declaration target, Settings settings) {
        DatedFrame frame = target.place()
                .flatMap(HorizontalCrs::datedFrame)
                .or(() -> settings.model().map(Model::frame).map(DatedFrame::of))
                .orElse(DatedFrame.GDA2020);
        Declaration said = with(
                FRAME,
                frame.frame(),
                "Positions were taken as " + frame.name() + ". If they are "
                        + (frame.frame() != Frame.GDA2020
                                ? "GDA2020, give --from EPSG:7843 (ellipsoidal) or EPSG:9463 (AHD)."
                                : "GDA94, give --from EPSG:4939 (ellipsoidal) or EPSG:9464 (AHD)."),
                Weight.ASSUMED);
        Realisation realisation = frame.realisation();
        said = realisation == null ? said : said.with(REALISATION, realisation, "", Weight.ASSUMED);
        Epoch epoch = find(EPOCH).orElse(null);
        boolean servesTarget = epoch != null
                && frame.isWorldWide()
                && Objects.requireNonNull(frame.orAt(epoch).epoch()).agreesWith(epoch);
        return servesTarget ? said.withEpochToSpare() : said;
    }

    /** For a caller whose epoch has another use, so that the data may be in a frame that takes none. */
    public Declaration withEpochToSpare() {
        return without(EPOCH).and(only(each -> each.part == EPOCH).loosely());
    }

    /** For a typed point, whose height is ellipsoidal unless it is said not to be. */
    public Declaration assumingEllipsoidal() {
        return with(
                DATUM,
                HeightDatum.ELLIPSOIDAL,
                "The height was taken as ellipsoidal. If it is not, add AHD or AVWS to --from.",
                Weight.ASSUMED);
    }

    @SuppressWarnings("unchecked") // A statement's value has the type of its part.
    public <T> List<Statement<T>> about(Part<T> part) {
        return statements.stream()
                .filter(said -> said.part == part)
                .map(said -> (Statement<T>) said)
                .toList();
    }

    <T> List<Statement<T>> about(Part<T> part, Weight weight) {
        return about(part).stream().filter(said -> said.weight == weight).toList();
    }

    /** The first value that is given for a part. It is for flags and the like, which cannot contradict themselves. */
    public <T> Optional<T> find(Part<T> part) {
        return about(part).stream()
                .filter(said -> said.weight != Weight.ASSUMED)
                .map(Statement::value)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The horizontal CRS that a flag names. A frame alone stands for its degrees. */
    public Optional<HorizontalCrs> place() {
        return find(PLACE).or(() -> find(FRAME).map(HorizontalCrs::geographic)).map(this::exactly);
    }

    private HorizontalCrs exactly(HorizontalCrs place) {
        Realisation realisation = find(REALISATION).orElse(null);
        boolean isPlain = place.datedFrame().filter(DatedFrame.WGS84::equals).isPresent();
        return (isPlain && realisation != null ? place.on(DatedFrame.of(realisation)) : place)
                .orAt(find(EPOCH).orElse(null));
    }

    /** The size of a flag's unit, negative for a depth. */
    public double metresPerUnit() {
        return find(UNIT).or(() -> find(AXIS_UNIT)).orElse(1.0) * (find(DOWN).orElse(false) ? -1 : 1);
    }

    /** What it means as a target: its own CRS, or its datum over the source's. It has the source's epoch if it needs one. */
    public HeightCrs over(HorizontalCrs source) {
        HorizontalCrs own = place().or(() -> find(EPOCH).map(source::at)).orElse(source);
        return HeightCrs.of(own.orAt(source.epoch()), find(DATUM).orElseThrow()).withUnit(metresPerUnit());
    }
}

package org.ausheight.conversion;

import static org.ausheight.conversion.Declaration.AXIS_UNIT;
import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.DOWN;
import static org.ausheight.conversion.Declaration.ELLIPSOID;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.PROJECTED;
import static org.ausheight.conversion.Declaration.SEA_LEVEL;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.ausheight.conversion.Declaration.Statement;
import org.ausheight.conversion.Declaration.Weight;
import org.ausheight.model.Datable;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/**
 * What data means, once its own declaration is set against its caller's. This is the only place that decides, for files,
 * layers, coverages and functions. What is not understood is never taken as absent, statements that disagree are a
 * problem unless the caller overrules the data, and every assumption is noted.
 */
public final class Settlement implements Datable<Settlement> {
    /** Ends the remedy for a file that names no datum. */
    public static final String CHECK_ADVICE = " With control marks, 'ausheight check' can find out.";

    /** Who speaks beside the data, which sets whether they overrule it, and the remedies that they are offered. */
    public enum Caller {
        FLAG(
                false,
                "Give --from ellipsoidal (as from GNSS), --from AHD or --from AVWS. SRTM is EGM96, and the Copernicus DEM is EGM2008."
                        + CHECK_ADVICE,
                "Correct --from or, if the file is wrong, say what it holds with --from and add --trust-from."),
        TRUSTED_FLAG(true, FLAG.supply, "Say what it holds with --from, which is trusted only for what it names."),
        SURVEY(false, FLAG.supply.replace(CHECK_ADVICE, ""), "Correct one of them."),
        ARGUMENT(
                false,
                "Give 'from': ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum's name.",
                "It may have been converted already. Leave 'from' empty, or correct it or the data."),
        KEYWORD(
                true,
                "An administrator can give it the keyword height_datum=AHD, height_datum=AVWS or height_datum=ellipsoidal (or EGM96, or EGM2008).",
                "An administrator can correct the layer, or overrule its datum with a keyword such as height_datum=AHD."),
        DESCRIPTOR(
                false,
                "Add a line such as 'height_datum = AHD' (or AVWS, ellipsoidal, EGM96 or EGM2008).",
                "Correct the descriptor or, if the DEM is mislabelled, give height_datum and add 'overrule_source = true'."),
        OVERRULING_DESCRIPTOR(true, DESCRIPTOR.supply, "Correct the DEM, or give the descriptor a unit."),
        PROGRAM(
                false,
                "Give its GeoTIFF a vertical CRS, add the layer keyword height_datum=AHD (or AVWS, ellipsoidal, EGM96 or EGM2008) in GeoServer, or call HeightCoverages.declare.",
                "Convert it to ellipsoidal heights first or, if it is mislabelled, correct it or call HeightCoverages.declare.");

        final boolean overrules;
        final String supply;
        final String correct;

        Caller(boolean overrules, String supply, String correct) {
            this.overrules = overrules;
            this.supply = supply;
            this.correct = correct;
        }
    }

    /**
     * Why the data cannot be converted.
     *
     * @param reason a phrase that does not name the data, as for the status of a row
     */
    public record Problem(String reason, String message) {}

    private final Hearing hearing;
    private final Function<Declaration, Settlement> supposer;
    private boolean lacksDatum;
    private final @Nullable HorizontalCrs place;
    private final Dating dating;
    private final double metresPerUnit;
    private final @Nullable HeightCrs source;

    /**
     * Never fails: see {@link #problems}.
     *
     * @param subject the data, as it reads within a sentence
     */
    public Settlement(String subject, Declaration data, Declaration given, Caller caller) {
        boolean replacesDatum = caller.overrules && given.find(DATUM).isPresent();
        hearing = new Hearing(subject, replacesDatum ? data.without(ELLIPSOID) : data, given, caller);
        supposer = supposed -> new Settlement(
                subject,
                data.without(DATUM, ELLIPSOID, SEA_LEVEL).and(supposed),
                given.without(DATUM, ELLIPSOID, SEA_LEVEL),
                caller);
        HorizontalCrs undated = settlePlace(data, caller);
        Declaration all = given.and(data);
        boolean isWorldWide = undated == null
                || undated.frame().equals(Optional.of(Frame.WGS84))
                || all.find(ELLIPSOID).filter(DatedFrame::isWorldWide).isPresent();
        dating = new Dating(hearing, all, caller.overrules, isWorldWide ? null : undated);
        place = undated == null ? null : dating.of(undated);
        metresPerUnit = settleUnit(data, given);
        source = settleHeights(metresPerUnit, caller);
    }

    private Settlement(Settlement awaiting, Epoch epoch) {
        hearing = awaiting.hearing;
        supposer = awaiting.supposer.andThen(supposed -> supposed.settledAt(epoch));
        lacksDatum = awaiting.lacksDatum;
        dating = awaiting.dating;
        metresPerUnit = awaiting.metresPerUnit;
        place = awaiting.place == null ? null : awaiting.place.settledAt(epoch);
        source = awaiting.source == null ? null : awaiting.source.settledAt(epoch);
    }

    /** For positions that come with no file, and are degrees unless the caller's CRS is projected. */
    public static Settlement ofPositions(Declaration given, Caller caller) {
        return new Settlement(
                "the position",
                Declaration.NOTHING.with(PROJECTED, false, "", Weight.ASSUMED),
                given.with(FRAME, Frame.GDA2020, "", Weight.ASSUMED),
                caller);
    }

    /** What the data would mean if it said this too, in place of all that it and its caller say of the height datum. */
    public Settlement supposing(Declaration supposed) {
        return supposer.apply(supposed);
    }

    public List<Problem> problems() {
        return hearing.problems;
    }

    /** What was assumed or overruled, in sentences for the user. */
    public Set<String> notes() {
        return hearing.notes;
    }

    /** The size of the data's unit, negative for a depth, as far as that is known. */
    public double metresPerUnit() {
        return metresPerUnit;
    }

    /** Where the data's positions are, if that is known. */
    public Optional<HorizontalCrs> place() {
        return Optional.ofNullable(place);
    }

    /**
     * What the data holds.
     *
     * @throws HeightException with the first problem, if there is any
     */
    public HeightCrs source() {
        if (source == null || !problems().isEmpty()) {
            throw new HeightException(problems().get(0).message);
        }
        return source;
    }

    /** The same, but empty where nobody says what the heights are. */
    public Optional<HeightCrs> declared() {
        return lacksDatum ? Optional.empty() : Optional.of(source());
    }

    /** The conversion to a target that names a datum. */
    public Conversion to(Declaration target, Settings settings) {
        return new Conversion(source(), target(target), settings);
    }

    /** What such a target means for this data. */
    public HeightCrs target(Declaration target) {
        return dating.lend(target.over(source().place()));
    }

    @Override
    public boolean awaitsEpoch() {
        return (place != null && place.awaitsEpoch()) || (source != null && source.awaitsEpoch());
    }

    @Override
    public Settlement settledAt(Epoch epoch) {
        return new Settlement(this, epoch);
    }

    /** Whether an epoch holds for all the data, and its rows may not say otherwise. */
    public boolean hasOneEpoch() {
        return dating.isBinding();
    }

    /** Why a row cannot then have an epoch; or null. */
    public @Nullable String contradiction(Epoch own, String evidence) {
        return dating.contradiction(own, evidence);
    }

    private @Nullable HorizontalCrs settlePlace(Declaration data, Caller caller) {
        Statement<HorizontalCrs> crs = hearing.weigh(PLACE);
        HorizontalCrs whole = crs == null ? null : crs.value();
        if (crs != null && whole != null) {
            whole.frame().ifPresent(frame -> hearing.infer(crs, FRAME, frame));
            // An older datum is loose only because it lacks a zone. It is 200 m from any frame.
            data.about(PLACE, Weight.LOOSE).stream()
                    .filter(old -> !caller.overrules && isOnAFrame(crs) && !isOnAFrame(old))
                    .findFirst()
                    .ifPresent(old -> hearing.disagree(crs, old));
            // Degrees rule out nothing: a table of eastings may take its frame from them.
            if (whole.isProjected()) {
                hearing.infer(crs, PROJECTED, true);
            }
            if (whole.zone() != 0) {
                hearing.infer(crs, ZONE, whole.zone());
            }
        }
        Boolean kind = hearing.use(hearing.weigh(PROJECTED));
        boolean projected = Boolean.TRUE.equals(kind);
        Statement<Frame> said = hearing.weigh(FRAME);
        Integer zone = projected ? hearing.use(hearing.weigh(ZONE)) : null;
        if (crs == null && kind == null && problems().isEmpty()) {
            hearing.lack(
                    "has no CRS",
                    switch (caller) {
                        case FLAG, TRUSTED_FLAG -> "Give one with its heights, as in --from EPSG:7855+5711.";
                        case ARGUMENT -> "Give 'from' as a CRS with heights, such as EPSG:7843 or AUSH:7855_AHD.";
                        default -> "Give it one, as with gdal_edit.py -a_srs.";
                    });
        }
        if (!problems().isEmpty()) {
            return null;
        }
        boolean isOwn = whole != null && whole.frame().isEmpty() && (said == null || said.weight() != Weight.FIRM);
        Frame frame = isOwn ? null : hearing.use(said);
        if (whole != null
                && projected == whole.isProjected()
                && frame == whole.frame().orElse(null)
                && (whole.zone() == 0 || Objects.equals(zone, whole.zone()))) {
            return whole;
        } else if (crs != null
                && whole != null
                && said != null
                && !isOwn
                && HorizontalCrs.usual(whole.code()).isEmpty()) {
            hearing.disagree(said, crs);
        } else if (frame != null && (zone != null || !projected)) {
            return zone != null ? HorizontalCrs.zoned(frame, zone) : HorizontalCrs.geographic(frame);
        } else {
            hearing.lack(
                    "has eastings and northings, but no zone" + (isOwn ? " of " + whole : ""),
                    isOwn
                            ? "Give its projected CRS, such as --from 'AMG66 zone 55'."
                            : "Name it, as in --from 'MGA2020 zone 55', or for a table give --zone.");
        }
        return null;
    }

    private static boolean isOnAFrame(Statement<HorizontalCrs> said) {
        return said.value() == null || said.value().frame().isPresent();
    }

    /** In metres, and negative for a depth. */
    private double settleUnit(Declaration data, Declaration given) {
        Statement<Double> axis = hearing.weigh(AXIS_UNIT);
        if (axis != null
                && (!Objects.equals(axis.value(), 1.0) || data.find(UNIT).isEmpty())) {
            hearing.infer(axis, UNIT, axis.value());
        }
        Statement<Double> size = hearing.weigh(UNIT);
        double unit = Objects.requireNonNullElse(hearing.use(size), 1.0);
        if (size != null && unit != 1 && data.statements().contains(size)) {
            notes().add("The heights' unit was taken as the " + size.text() + ", by " + size.evidence() + ".");
        }
        Statement<Boolean> direction = hearing.weigh(DOWN);
        boolean down = Boolean.TRUE.equals(hearing.use(direction));
        if (direction != null
                && down
                && given.find(DOWN).isEmpty()
                && data.about(DATUM).isEmpty()) {
            // Depths are as often below the ground or the water as below a datum.
            hearing.lack(
                    "holds depths (" + direction.evidence() + "), and does not say below what",
                    "If they are below a height datum, say so, as with --from 'AHD depth'.");
        }
        return down ? -unit : unit;
    }

    private @Nullable HeightCrs settleHeights(double unit, Caller caller) {
        int before = problems().size();
        Statement<HeightDatum> said = hearing.weigh(DATUM);
        HeightDatum datum = hearing.use(said);
        if (said != null && HeightDatum.ELLIPSOIDAL.equals(datum)) {
            hearing.infer(said, SEA_LEVEL, false);
            hearing.weigh(SEA_LEVEL);
        }
        if (said != null && datum != null && said.weight() == Weight.LOOSE) {
            notes().add("The heights were taken as " + datum + ", by " + said.evidence()
                    + ". If they have been converted since that was written, say what they now are.");
        }
        lacksDatum = datum == null && problems().size() == before;
        if (lacksDatum) {
            hearing.lack("does not declare its height datum", caller.supply);
        }
        if (place == null || datum == null) {
            return null;
        }
        DatedFrame own = datum.isEllipsoidal() ? hearing.use(hearing.weigh(ELLIPSOID)) : null;
        DatedFrame frame = own != null
                ? dating.of(own)
                : place.datedFrame().orElse(datum.isEllipsoidal() ? null : DatedFrame.GDA94);
        if (frame == null) {
            hearing.lack(
                    "is on " + place + ", which has no ellipsoidal heights", "Use a CRS on GDA2020, GDA94 or WGS 84.");
        }
        return frame == null ? null : new HeightCrs(place, frame, datum, unit);
    }
}

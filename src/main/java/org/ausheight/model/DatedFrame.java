package org.ausheight.model;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * A frame, as exactly as it is known. GDA94 and GDA2020 are fixed to the plate, and need no more than their names. In a
 * world-wide frame the plate moves, so its coordinates can be transformed only with an epoch. Without one it is taken as
 * GDA2020.
 *
 * @param realisation null for GDA94, GDA2020 and plain WGS 84, which at an epoch is the realisation then in use
 */
@Internal
public record DatedFrame(
        Frame frame,
        @Nullable Realisation realisation,
        @Nullable Epoch epoch) implements Datable<DatedFrame> {
    public static final DatedFrame GDA2020 = new DatedFrame(Frame.GDA2020, null, null);
    public static final DatedFrame GDA94 = new DatedFrame(Frame.GDA94, null, null);
    public static final DatedFrame WGS84 = new DatedFrame(Frame.WGS84, null, null);

    /** Fails for an epoch that nothing could be done with. */
    public DatedFrame {
        if (epoch != null && frame != Frame.WGS84) {
            throw new HeightException(takesNoEpoch(frame));
        } else if (epoch != null && realisation != null && !realisation.isTransformed()) {
            throw new HeightException(
                    realisation + " cannot be transformed at an epoch. Name one of " + Realisation.choices() + ".");
        }
    }

    /** The message for an epoch that is given to a frame or a CRS in which the plate does not move. */
    public static String takesNoEpoch(Object fixed) {
        return fixed
                + " is fixed to the plate, and takes no epoch. Leave out the epoch, or name the frame that it belongs to, such as ITRF2020.";
    }

    /** One with no realisation and no epoch. */
    public static DatedFrame of(Frame frame) {
        return frame == Frame.GDA2020 ? GDA2020 : frame == Frame.GDA94 ? GDA94 : WGS84;
    }

    /** A world-wide one with no epoch. */
    public static DatedFrame of(Realisation realisation) {
        return new DatedFrame(Frame.WGS84, realisation, null);
    }

    /**
     * Reads a frame's name, or what {@link #code} writes.
     *
     * @throws HeightException if it is neither
     */
    public static DatedFrame named(String code) {
        String[] parts = code.split("@", 2);
        DatedFrame frame = Stream.of(GDA2020, GDA94, WGS84)
                .filter(plain -> plain.word().equalsIgnoreCase(parts[0].replace(" ", "")))
                .findFirst()
                .or(() -> Realisation.named(parts[0]).map(DatedFrame::of))
                .orElseThrow(() -> new HeightException(
                        Text.quote(code) + " is not a frame. Name WGS 84, or one of " + Realisation.choices() + "."));
        return parts.length == 1 ? frame : frame.at(Epoch.parse(parts[1]));
    }

    /** Whether the plate moves in it. */
    public boolean isWorldWide() {
        return frame == Frame.WGS84;
    }

    /** Whether it has an epoch. */
    public boolean isDated() {
        return epoch != null;
    }

    @Override
    public boolean awaitsEpoch() {
        return epoch != null && epoch.varies();
    }

    @Override
    public DatedFrame settledAt(Epoch own) {
        return awaitsEpoch() ? at(own) : this;
    }

    /** The same frame at another epoch, or at none. */
    public DatedFrame at(@Nullable Epoch other) {
        return new DatedFrame(frame, realisation, other);
    }

    /** The same, with an epoch if it could have one and has none. */
    public DatedFrame orAt(@Nullable Epoch fallback) {
        return isWorldWide() && epoch == null && fallback != null ? at(fallback) : this;
    }

    /** Whether it is fixed to the plate as that lay at an epoch. */
    public boolean isFixedAt(Epoch other) {
        return !isWorldWide() && other.agreesWith(new Epoch(fixedYear()));
    }

    /** When GDA94 or GDA2020 was equal to the ITRF. */
    double fixedYear() {
        return frame == Frame.GDA94 ? 1994 : 2020;
    }

    /** What its coordinates are treated as: itself, or GDA2020 where it lacks an epoch. */
    public DatedFrame taken() {
        return isWorldWide() && epoch == null ? GDA2020 : this;
    }

    /** Its realisation, or that of plain WGS 84 at its epoch. */
    Realisation realised() {
        return realisation != null ? realisation : Realisation.ofWgs84(Objects.requireNonNull(epoch));
    }

    /** Its name with no epoch, as one word: GDA94, WGS84, ITRF2020 or WGS84_G2296. */
    public String word() {
        return realisation == null
                ? frame.name()
                : realisation
                        .toString()
                        .replace(" (", "_")
                        .replaceAll("[ )]", "")
                        .toUpperCase(Locale.ROOT);
    }

    /** Such as GDA94 or ITRF2020@2026.9. */
    public String code() {
        return epoch == null ? word() : word() + "@" + epoch;
    }

    /** Its name with no epoch, as it reads in a sentence. */
    public String name() {
        return realisation == null ? frame.toString() : realisation.toString();
    }

    // Written out because a record's generated methods take tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DatedFrame that
                && frame == that.frame
                && Objects.equals(realisation, that.realisation)
                && Objects.equals(epoch, that.epoch);
    }

    @Override
    public int hashCode() {
        return Objects.hash(frame.name(), realisation, epoch);
    }

    @Override
    public String toString() {
        return epoch == null ? name() : name() + " at " + epoch;
    }
}

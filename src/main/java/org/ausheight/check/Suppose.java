package org.ausheight.check;

import java.util.List;
import java.util.Optional;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;

/** What data would mean under a datum or a frame that it does not declare. */
final class Suppose {
    /** The frames of an Australian file that names none. */
    static final List<Frame> FRAMES = List.of(Frame.GDA2020, Frame.GDA94);

    private static final String EVIDENCE = "the check";

    private Suppose() {}

    /** With heights in a datum. The frame is that of ellipsoidal ones. */
    static HeightCrs heights(Settlement data, HeightDatum datum, Frame frame) {
        return data.supposing(datum(datum).with(Declaration.ELLIPSOID, DatedFrame.of(frame), EVIDENCE))
                .source();
    }

    /** For its positions and unit alone: between two of these, a conversion needs no grid. */
    static Settlement anyDatum(Settlement data) {
        return data.supposing(datum(HeightDatum.AHD));
    }

    /** The same on one of {@link #FRAMES}, unless the data or its caller names its frame. */
    static Settlement frame(Settlement data, Frame frame) {
        return isFrameOpen(data) ? on(data, frame) : anyDatum(data);
    }

    static boolean isFrameOpen(Settlement data) {
        return FRAMES.stream()
                .allMatch(frame -> on(data, frame).problems().isEmpty()
                        && on(data, frame).place().flatMap(HorizontalCrs::frame).equals(Optional.of(frame)));
    }

    private static Settlement on(Settlement data, Frame frame) {
        return data.supposing(datum(HeightDatum.AHD).with(Declaration.FRAME, frame, EVIDENCE));
    }

    private static Declaration datum(HeightDatum datum) {
        return Declaration.NOTHING.with(Declaration.DATUM, datum, EVIDENCE);
    }
}

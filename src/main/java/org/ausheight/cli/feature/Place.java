package org.ausheight.cli.feature;

import java.util.Optional;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal CRS. The usual ones are known by their codes alone, since opening the EPSG database takes longer than
 * converting a million points.
 *
 * @param code its EPSG code, or 0
 * @param decoded null for one of the usual ones, whose frame is then not null
 */
record Place(int code, @Nullable Frame frame, @Nullable SingleCRS decoded) {
    static Place geographic(Frame frame) {
        return new Place(frame == Frame.GDA2020 ? 7844 : frame == Frame.GDA94 ? 4283 : 4326, frame, null);
    }

    /** The three geographic CRSs and the MGA zones. */
    static Optional<Place> usual(int code) {
        if (code == 7844 || (code >= 7846 && code <= 7859)) {
            return Optional.of(new Place(code, Frame.GDA2020, null));
        } else if (code == 4283 || (code >= 28348 && code <= 28358)) {
            return Optional.of(new Place(code, Frame.GDA94, null));
        }
        return code == 4326 ? Optional.of(geographic(Frame.WGS84)) : Optional.empty();
    }

    static Place of(SingleCRS crs) {
        int code = HeightCrs.of(crs, HeightDatum.AHD).horizontalCode();
        return usual(code)
                .orElseGet(() -> new Place(code, HeightCrs.frameOf(crs).orElse(null), crs));
    }

    SingleCRS crs() {
        return decoded != null ? decoded : (SingleCRS) HeightCodes.parse("EPSG:" + code);
    }

    boolean isUsual() {
        return decoded == null;
    }

    boolean isProjected() {
        return isUsual() ? zone() != 0 : decoded instanceof ProjectedCRS;
    }

    /** The zone of an MGA, AMG or southern UTM CRS, or 0. */
    int zone() {
        int family = code / 100;
        boolean zoned = family == 78 || family == 283 || family == 327 || family == 202 || family == 203;
        return zoned && code % 100 >= 46 && code % 100 <= 59 ? code % 100 : 0;
    }

    boolean isSameAs(Place other) {
        if (code != 0 && other.code != 0) {
            return code == other.code;
        }
        return frame == other.frame && isProjected() == other.isProjected() && hasTheCoordinatesOf(other);
    }

    private boolean hasTheCoordinatesOf(Place other) {
        if (frame != null && crs() instanceof ProjectedCRS mine && other.crs() instanceof ProjectedCRS theirs) {
            return mine.getConversionFromBase()
                    .getMathTransform()
                    .equals(theirs.getConversionFromBase().getMathTransform());
        }
        return frame != null || CRS.equalsIgnoreMetadata(crs(), other.crs());
    }

    @Override
    public String toString() {
        if (decoded != null) {
            return Text.oneLine(decoded.getName().getCode());
        }
        return frame + (isProjected() ? " / MGA zone " + zone() : "");
    }
}

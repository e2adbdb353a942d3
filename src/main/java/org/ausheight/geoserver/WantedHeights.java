package org.ausheight.geoserver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.coverage.ServedBand;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * The heights that a request asks for: by a CRS, or by the dimension {@code VDATUM}, which leaves each layer in its own frame.
 *
 * @param crs null for the dimension
 */
public record WantedHeights(HeightDatum datum, @Nullable CoordinateReferenceSystem crs) {
    public static final String DIMENSION = ServedBand.DATUM_DIMENSION;

    /** The dimension's parameter in WMS and WMTS. */
    public static final String MAP_PARAMETER = "DIM_" + DIMENSION;

    /** Throws a {@link HeightException} if its heights are foreign. */
    public static WantedHeights in(CoordinateReferenceSystem crs) {
        return new WantedHeights(VerticalRequests.heightsOf(crs).datum(), crs);
    }

    /** Throws a {@link HeightException} if no datum could have that name. */
    public static WantedHeights named(String datum) {
        return new WantedHeights(HeightDatum.of(datum).under(Settings::lenient), null);
    }

    /** What becomes of some stored heights. */
    public HeightCrs from(HeightCrs stored) {
        return crs == null ? stored.withDatum(datum) : VerticalRequests.heightsOf(crs);
    }

    /** A parameter of a request, whatever the case of its name. Empty if it is absent or blank. */
    public static Optional<String> parameter(Map<String, ?> parameters, String name) {
        return parameters.entrySet().stream()
                .filter(parameter -> name.equalsIgnoreCase(parameter.getKey()))
                .<Object>flatMap(parameter -> parameter.getValue() instanceof String[] several
                        ? Arrays.stream(several)
                        : Stream.ofNullable(parameter.getValue()))
                .map(value -> value.toString().strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** Fails if the dimension is given in a spelling that the service would ignore. */
    public static void refuseIgnored(Map<String, ?> parameters, String obeyed, String remedy) {
        for (String name : List.of(DIMENSION, MAP_PARAMETER)) {
            if (!name.equals(obeyed) && parameter(parameters, name).isPresent()) {
                throw new HeightException("This request does not take the parameter " + name + ". " + remedy);
            }
        }
    }
}

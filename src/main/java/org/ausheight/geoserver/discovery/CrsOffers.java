package org.ausheight.geoserver.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ausheight.grid.Box;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;

/** Chooses the CRSs with heights that suit each layer of one document, by the grids and settings of that moment. */
final class CrsOffers {
    private static final List<HeightCrs> NATIONAL = Stream.of(7843, 9463, 9462, 4939, 9464)
            .map(code -> HeightCrs.usual(code).orElseThrow())
            .toList();

    private static final int WGS84_ELLIPSOIDAL = 4979;

    /** Where a box is tried, as shares of its width and of its height. */
    private static final double[] SAMPLES = {0.5, 0.25, 0.75, 0, 1, 0.125, 0.375, 0.625, 0.875};

    private final Settings settings;
    private final List<HeightDatum> datums =
            new ArrayList<>(List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS));
    private final Map<Route, Optional<HeightShift>> shifts = new HashMap<>();

    private CrsOffers(Settings settings) {
        this.settings = settings;
        new GridCatalog(settings)
                .models().stream().map(Model::datum).filter(HeightDatum::isSite).forEach(datums::add);
    }

    /** Empty while a setting is mistyped, since nothing converts then. */
    static Optional<CrsOffers> under(Supplier<Settings> settings) {
        try {
            return Optional.of(new CrsOffers(settings.get()));
        } catch (HeightException mistyped) {
            return Optional.empty();
        }
    }

    /**
     * The layer's own horizontal CRS with each datum, then EPSG's 3D codes, less those in which it would get no height.
     * A world geoid is offered only for a layer that holds it, since it would suit them all.
     *
     * @param published the horizontal CRS in which clients get it
     * @param isAlwaysOurs whether it is converted even when it is asked for in EPSG:4979
     */
    List<HeightCrs> suiting(HeightCrs held, HorizontalCrs published, Box extent, boolean isAlwaysOurs) {
        boolean isWorld = held.datum().isWorldGeoid();
        if (isWorld ? !isAlwaysOurs && isEmpty(Box.AUSTRALIA.intersect(extent)) : !datums.contains(held.datum())) {
            return List.of();
        }
        Stream<HeightCrs> own = Stream.concat(datums.stream(), isWorld ? Stream.of(held.datum()) : Stream.empty())
                .filter(datum -> published.code() != 0
                        && (!datum.isEllipsoidal() || published.frame().isPresent()))
                .map(datum -> HeightCrs.of(published, datum))
                // EPSG:4979 is everyone's, so a request for it is not always taken as one to convert.
                .filter(crs -> crs.code() != WGS84_ELLIPSOIDAL || (isWorld && isAlwaysOurs));
        Stream<HeightCrs> national = NATIONAL.stream()
                .filter(crs -> crs.place().code() != published.code() && !isEmpty(Box.AUSTRALIA.intersect(extent)));
        return Stream.concat(own, national)
                .filter(crs -> shifts.computeIfAbsent(held.routeTo(crs, settings), this::open)
                        .filter(shift -> (isWorld && shift.isIdentity()) || reaches(shift, extent))
                        .isPresent())
                .toList();
    }

    /** Such as {@code EPSG:9463} or {@code AUSH:7855_AHD}. */
    static String code(HeightCrs crs) {
        return crs.code() != 0 && !crs.datum().isWorldGeoid()
                ? "EPSG:" + crs.code()
                : "AUSH:" + crs.place().code() + "_" + crs.datum().spelling(Settings::lenient);
    }

    private Optional<HeightShift> open(Route route) {
        try {
            return Optional.of(HeightShift.along(route, settings));
        } catch (HeightException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private static boolean reaches(HeightShift shift, Box extent) {
        Box shared = shift.extent().orElse(Box.AUSTRALIA).intersect(extent);
        if (isEmpty(shared)) {
            return false;
        }
        try {
            for (double across : SAMPLES) {
                for (double up : SAMPLES) {
                    double longitude = shared.west() + across * (shared.east() - shared.west());
                    double latitude = shared.south() + up * (shared.north() - shared.south());
                    if (!Double.isNaN(shift.offset(longitude, latitude))
                            && shift.areaWarning(longitude, latitude).isEmpty()) {
                        return true;
                    }
                }
            }
            return false;
        } catch (HeightException damagedThere) {
            return false;
        }
    }

    private static boolean isEmpty(Box box) {
        return box.west() > box.east() || box.south() > box.north();
    }
}

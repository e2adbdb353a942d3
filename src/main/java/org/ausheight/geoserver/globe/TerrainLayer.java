package org.ausheight.geoserver.globe;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.io.FileStamp;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.terrain.TerrainSource;
import org.ausheight.tiff.GeoTiff;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.OverviewPolicy;

/**
 * A raster layer, as one user may read it.
 *
 * @param parameters gives those that the layer is saved with, afresh, since a secured reader changes them
 * @param configuration text that changes with those and with its band details
 * @param lifetime how long a cache may use a tile without asking
 */
record TerrainLayer(
        LayerRaster raster,
        Supplier<List<GeneralParameterValue>> parameters,
        String configuration,
        Audience audience,
        Duration lifetime) {

    /** Who else would be given the same tiles. */
    enum Audience {
        /** The user is anonymous. */
        EVERYONE,
        /** Whoever may read the layer. */
        READERS,
        /** Perhaps nobody: an access manager such as GeoFence can cut a layer to fit each user. */
        THIS_USER
    }

    private static final String GEOMETRY = name(AbstractGridFormat.READ_GRIDGEOMETRY2D);
    private static final String OVERVIEWS = name(AbstractGridFormat.OVERVIEW_POLICY);

    /** @throws HeightException unless it holds heights of a known datum */
    TerrainSource source() {
        if (raster.layer().isWithoutHeights()) {
            throw notHeights("the keyword height_datum");
        }
        Holding holding = raster.holding();
        if (holding instanceof Holding.OtherValues other) {
            throw notHeights(other.evidence());
        }
        if (!(holding instanceof Holding.Heights heights)) {
            throw raster.layer().undeclared();
        }
        HorizontalCrs place = HeightCrs.of(raster.reader().getCoordinateReferenceSystem(), HeightDatum.AHD)
                .place();
        return new TerrainSource(
                raster.layer().name(),
                raster.reader(),
                heights.crs().at(place.orAt(heights.crs().epoch())).withUnit(1),
                this::read);
    }

    private HeightException notHeights(String evidence) {
        return new HeightException("The layer " + Text.quote(raster.layer().name()) + " holds no heights, according to "
                + evidence + ". Terrain is made from a DEM.");
    }

    private Optional<GridCoverage2D> read(GridGeometry2D area) throws IOException {
        ParameterValue<GridGeometry2D> geometry = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
        geometry.setValue(area);
        // An overview that is good enough for a map's colours is not for heights.
        ParameterValue<OverviewPolicy> overviews = AbstractGridFormat.OVERVIEW_POLICY.createValue();
        overviews.setValue(OverviewPolicy.QUALITY);
        Stream<GeneralParameterValue> saved = parameters.get().stream()
                .filter(parameter -> !List.of(GEOMETRY, OVERVIEWS).contains(name(parameter.getDescriptor())));
        return raster.readHeights(
                Stream.concat(saved, Stream.of(geometry, overviews)).toArray(GeneralParameterValue[]::new));
    }

    private static String name(GeneralParameterDescriptor parameter) {
        return parameter.getName().getCode();
    }

    /** Text that changes with what is said of its heights. */
    String declarationStamp() {
        return raster.layer().name() + raster.layer().keywords() + configuration;
    }

    /** Text that changes with its cells, where that can be known without reading them: for one GeoTIFF on the server's disk. */
    Optional<String> cellStamp() {
        GridCoverage2DReader reader = raster.reader();
        if (audience == Audience.THIS_USER
                || !reader.getFormat().getName().equals("GeoTIFF")
                || !(reader.getSource() instanceof File file && file.isFile())) {
            return Optional.empty();
        }
        String name = file.getName();
        String files = Stream.concat(Stream.of(name, name + ".ovr", name + ".msk"), GeoTiff.sidecarNames(name).stream())
                .map(part -> FileStamp.of(file.toPath().resolveSibling(part)))
                .collect(Collectors.joining(","));
        // A reader keeps a replaced file's header until the store is reset.
        return Optional.of(file + files + reader.getOriginalEnvelope() + reader.getOriginalGridRange());
    }
}

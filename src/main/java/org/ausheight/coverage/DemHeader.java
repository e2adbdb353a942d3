package org.ausheight.coverage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ausheight.grid.Internal;
import org.ausheight.grid.tiff.GdalMetadata;
import org.ausheight.grid.tiff.GeoKeys;
import org.ausheight.grid.tiff.Placement;
import org.ausheight.grid.tiff.TiffDirectory;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** What a GeoTIFF and its sidecars say of where a DEM is, and of what its heights are. */
@Internal
public final class DemHeader {
    final List<TiffDirectory> directories;
    final Sidecars sidecars;
    final GeoKeys keys;
    final GdalMetadata metadata;
    private final Path file;

    public DemHeader(Path file) throws IOException {
        this.file = file;
        directories = TiffDirectory.readAll(file);
        sidecars = new Sidecars(file);
        keys = GeoKeys.of(directories.get(0));
        metadata = GdalMetadata.of(directories.get(0));
    }

    /** Longitude or easting first. */
    public Optional<SingleCRS> horizontal() throws IOException {
        Optional<SingleCRS> own = horizontalFromKeys();
        return own.isPresent() ? own : sidecarCrs().map(HeightCrs::horizontalOf).map(DemHeader::eastFirst);
    }

    Optional<SingleCRS> horizontalFromKeys() throws IOException {
        return Optional.ofNullable(sidecars.overridingCrs().isPresent() ? null : HorizontalKeys.read(file, keys));
    }

    private Optional<CoordinateReferenceSystem> sidecarCrs() throws IOException {
        Optional<String> overriding = sidecars.overridingCrs();
        return (overriding.isPresent() ? overriding : sidecars.prj()).map(HeightCodes::parse);
    }

    /** A raster's x is east whatever order its WKT lists. */
    private static SingleCRS eastFirst(SingleCRS crs) {
        if (crs instanceof GeographicCRS geographic && CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
            return new DefaultGeographicCRS(
                    AbstractIdentifiedObject.getProperties(crs),
                    geographic.getDatum(),
                    org.geotools.referencing.cs.DefaultEllipsoidalCS.GEODETIC_2D);
        }
        return crs;
    }

    /**
     * The declared heights, over the given horizontal CRS.
     *
     * @throws HeightException if they are in a foreign datum
     */
    public Optional<HeightCrs> heights(SingleCRS horizontal) throws IOException {
        Optional<HeightCrs> declared =
                sidecars.overridingCrs().isPresent() ? Optional.empty() : VerticalKeys.read(keys, horizontal);
        CoordinateReferenceSystem beside =
                declared.isPresent() ? null : sidecarCrs().orElse(null);
        if (beside != null && beside.getCoordinateSystem().getDimension() > 2) {
            declared = Optional.of(HeightCrs.of(beside)
                    .orElseThrow(() -> VerticalKeys.foreign(beside.getName().getCode()))
                    .withHorizontal(horizontal));
        }
        return declared.map(this::inOwnUnit);
    }

    /** The heights in the unit that the file gives, if it gives one. */
    public HeightCrs inOwnUnit(HeightCrs heights) {
        OptionalDouble unit = VerticalKeys.unit(
                keys,
                sidecars.element("UnitType").or(() -> metadata.get("UNITTYPE")).orElse(""));
        return unit.isPresent()
                ? heights.withUnit(Math.copySign(unit.getAsDouble(), heights.metresPerUnit()))
                : heights;
    }

    double scale() throws IOException {
        return sidecars.number("Scale").orElse(metadata.number("SCALE", 1));
    }

    double offset() throws IOException {
        return sidecars.number("Offset").orElse(metadata.number("OFFSET", 0));
    }

    /** Whether it is a GeoTIFF whose cells are heights only after a scale or an offset. */
    public static boolean isScaled(Path file) {
        try {
            DemHeader header = new DemHeader(file);
            return header.scale() != 1 || header.offset() != 0;
        } catch (IOException notAGeoTiff) {
            return false;
        }
    }

    Placement placement() throws IOException {
        Optional<Placement> found = sidecars.overridingPlacement().or(() -> Placement.of(directories.get(0)));
        Placement placement = (found.isPresent() ? found : sidecars.worldFile())
                .orElseThrow(() -> new IOException(
                        "it is not georeferenced; give it a position with gdal_translate -a_ullr, or a world file"));
        double area = placement.xPerColumn() * placement.yPerRow() - placement.xPerRow() * placement.yPerColumn();
        if (area == 0 || !Double.isFinite(area + placement.x() + placement.y())) {
            throw new IOException("its georeferencing is damaged");
        }
        return placement;
    }
}

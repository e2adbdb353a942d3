package org.ausheight.geoserver;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.ausheight.conversion.Declaration;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.ServedBand;
import org.ausheight.format.geotiff.StockReading;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;

/** A raster layer with its reader. Every service reads a DEM through this. */
public record LayerRaster(LayerHeights layer, GridCoverage2DReader reader) {
    /** From one of GeoServer's {@code CoverageInfo}s. The reader is as secured as that is. */
    public static LayerRaster of(Object resource) {
        return new LayerRaster(
                LayerHeights.of(resource), (GridCoverage2DReader) CatalogApi.COVERAGE_READER.get(resource, null, null));
    }

    /**
     * The cells as stored, with their heights {@linkplain Dems#heightsOf declared} and any gaps as nodata. Empty where the
     * request misses the layer.
     */
    public Optional<GridCoverage2D> readHeights(GeneralParameterValue[] parameters) throws IOException {
        return Optional.ofNullable(reader.read(parameters))
                .map(cells -> Dems.declare(cells, layer.find(cells, reader).orElseThrow(layer::undeclared)));
    }

    Holding holding() {
        try {
            String band = reader.getMetadataValue(ServedBand.METADATA);
            if (ServedBand.HEIGHT.name().equals(band)) {
                HeightDatum datum = HeightDatum.of(reader.getMetadataValue(ServedBand.DATUM_METADATA));
                return new Holding.Heights(HeightCrs.of(reader.getCoordinateReferenceSystem(), datum), "its DEM store");
            } else if (band != null) {
                return new Holding.OtherValues(
                        "its store, which gives " + ServedBand.valueOf(band).label() + " values");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Holding.of(
                layer,
                reader.getSource() instanceof File file && file.isFile()
                        ? StockReading.of(file.toPath())
                                .heights("the layer " + Text.quote(layer.name()), layer.stored())
                        : Declaration.NOTHING);
    }
}

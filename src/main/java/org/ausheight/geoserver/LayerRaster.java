package org.ausheight.geoserver;

import java.awt.image.DataBuffer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.ausheight.conversion.Declaration;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.ServedBand;
import org.ausheight.coverage.StockDem;
import org.ausheight.format.geotiff.StockReading;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Watch;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.store.DemStoreFormat;
import org.ausheight.store.GridStoreFormat;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.StructuredGridCoverage2DReader;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/** A raster layer with its reader. Every service reads a DEM through this. */
public record LayerRaster(LayerHeights layer, GridCoverage2DReader reader) {
    private static final Set<String> OUR_STORES =
            Set.of(new DemStoreFormat().getName(), new GridStoreFormat().getName());

    /** From one of GeoServer's {@code CoverageInfo}s. The reader is as secured as that is. */
    public static LayerRaster of(Object resource) {
        return new LayerRaster(
                LayerHeights.of(resource), (GridCoverage2DReader) CatalogApi.COVERAGE_READER.get(resource, null, null));
    }

    /** The same {@code CoverageInfo}, whose readers give what a function makes of each read. */
    public static Object reading(Object resource, Reading reading) {
        LayerHeights layer = LayerHeights.of(resource);
        return Proxies.override(
                resource,
                CatalogApi.COVERAGE_READER,
                call -> new LayerRaster(layer, (GridCoverage2DReader) CatalogApi.COVERAGE_READER.get(resource, call))
                        .readerFor(reading));
    }

    /** What stands in for a reader's own read. */
    @FunctionalInterface
    public interface Reading {
        Optional<GridCoverage2D> read(LayerRaster raster, GeneralParameterValue[] parameters) throws IOException;
    }

    public GridCoverage2DReader readerFor(Reading reading) {
        Class<? extends GridCoverage2DReader> type = reader instanceof StructuredGridCoverage2DReader
                ? StructuredGridCoverage2DReader.class
                : GridCoverage2DReader.class;
        // The renderer reads on a thread of its own.
        Watch watch = Watch.current();
        Proxies.Body read =
                call -> watch.during(() -> reading.read(this, (GeneralParameterValue[]) call[call.length - 1]))
                        .orElse(null);
        return Proxies.override(type, reader, method -> method.getName().equals("read") ? read : null);
    }

    /** The cells as stored, with any gaps as nodata. Empty where the request misses the layer. */
    public Optional<GridCoverage2D> readCells(GeneralParameterValue[] parameters) throws IOException {
        return Optional.ofNullable(stock().read(parameters, reader::read));
    }

    /** The cells as stored, as floating point with a nodata value, so that resampling neither rounds them nor pads with zeros. */
    public Optional<GridCoverage2D> readFloats(GeneralParameterValue[] parameters) throws IOException {
        return readCells(parameters).map(StockDem::asFloats);
    }

    /** As {@link #readCells}, with their heights {@linkplain Dems#heightsOf declared}. */
    public Optional<GridCoverage2D> readHeights(GeneralParameterValue[] parameters) throws IOException {
        return readCells(parameters).map(cells -> Dems.declare(cells, heightsOf(cells)));
    }

    private StockDem stock() {
        try {
            return new StockDem(reader, reader.getGridCoverageNames()[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The heights of a coverage read from this layer, over that coverage's own CRS. Our stores say what they returned,
     * which may differ from one request to the next, so they come before the keyword. A file's keys come after it.
     *
     * @throws HeightException if they are not known
     */
    public HeightCrs heightsOf(GridCoverage2D coverage) {
        // Reprojection has moved the cells and left their values, so an ellipsoidal height keeps its frame.
        return storedHeightsOf(coverage).withHorizontal((SingleCRS) coverage.getCoordinateReferenceSystem2D());
    }

    /** The same over the CRS that the cells had before any reprojection, which has their epoch. */
    public HeightCrs storedHeightsOf(GridCoverage2D coverage) {
        if (layer.isWithoutHeights() || layer.stored() == null) {
            throw layer.undeclared();
        }
        ServedBand.requireHeights(coverage);
        Optional<HeightCrs> declared = Dems.declared(coverage);
        if (declared.isPresent()) {
            return dated(declared.get());
        }
        Declaration inFiles = inFiles();
        requireScaled(coverage, inFiles);
        return layer.settle(inFiles, unitOfBand(coverage)).orElseThrow(layer::undeclared);
    }

    /** A store's own epoch comes before the keyword's. */
    private HeightCrs dated(HeightCrs ofStore) {
        return ofStore.orAt(layer.keywordEpoch().find(Declaration.EPOCH).orElse(null));
    }

    private Declaration inFiles() {
        StockDem stock = stock();
        if (stock.isMosaic()) {
            return stock.tiles(layer.find().map(HeightCrs::datum));
        }
        return reader.getSource() instanceof File file && file.isFile()
                ? StockReading.of(file.toPath()).heights("the layer " + Text.quote(layer.name()), layer.stored())
                : Declaration.NOTHING;
    }

    /** GeoTools gives doubles where it has applied a file's scale and offset, and says nothing where it has not. */
    private void requireScaled(GridCoverage2D coverage, Declaration inFile) {
        if (coverage.getRenderedImage().getSampleModel().getDataType() != DataBuffer.TYPE_DOUBLE
                && coverage.getNumSampleDimensions() == 1
                && inFile.find(Declaration.SCALING).isPresent()) {
            throw new HeightException(
                    "The file of " + Text.quote(layer.name()) + " has a scale or an offset that was not"
                            + " applied, so its cells are not heights. An administrator can turn on the layer's RescalePixels.");
        }
    }

    /** The unit in the layer's band details. Metres are passed over, since GeoServer fills those in by itself. */
    private static Declaration unitOfBand(GridCoverage2D coverage) {
        double metres = metresIn(coverage.getSampleDimension(0).getUnits());
        return metres == 1
                ? Declaration.NOTHING
                : Declaration.NOTHING.with(Declaration.UNIT, metres, "the band details");
    }

    /** The size of a band's unit, or 1 if that is no length. */
    public static double metresIn(@Nullable Unit<?> unit) {
        return unit == null || !SI.METRE.isCompatible(unit)
                ? 1
                : unit.asType(Length.class).getConverterTo(SI.METRE).convert(1.0);
    }

    /** Whether one of GeoServer's {@code ResourceInfo}s is in one of our two stores. It does not open the store. */
    public static boolean isInOurStore(Object resource) {
        Object store = CatalogApi.RESOURCE_STORE.call(resource);
        return store != null && OUR_STORES.contains(String.valueOf(CatalogApi.STORE_TYPE.call(store)));
    }

    /**
     * Whether the plugin must convert or refuse when one of GeoServer's {@code ResourceInfo}s is asked for in a CRS. A
     * raster's own keys count too: GeoServer cannot see them, and would put the CRS on the cells as they are stored.
     */
    public static boolean concerns(Object resource, @Nullable CoordinateReferenceSystem crs) {
        if (LayerHeights.of(resource).concerns(crs)) {
            return true;
        }
        HeightCrs asked = HeightCrs.of(crs).orElse(null);
        return asked != null
                && CatalogApi.COVERAGE_READER.isOn(resource)
                && Holding.of(resource) instanceof Holding.Heights held
                && (asked.datum().isWorldGeoid() || !held.crs().datum().isEllipsoidal());
    }

    /** Whether it is in the one of those that serves a DEM in every datum. It opens only our stores. */
    public static boolean isInDemStore(Object resource) {
        return isInOurStore(resource) && of(resource).takesDatum();
    }

    /** Whether the reader takes a datum as a dimension, as that of our DEM store does. */
    public boolean takesDatum() {
        try {
            return Stream.of(Objects.requireNonNullElse(reader.getMetadataNames(), new String[0]))
                    .anyMatch(("HAS_" + WantedHeights.DIMENSION + "_DOMAIN")::equalsIgnoreCase);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What one of our stores makes the coverage from, in words. It is "" for any other layer. */
    public String madeFrom() {
        return Objects.requireNonNullElse(metadata(ServedBand.SOURCE_METADATA), "");
    }

    /** What one of our stores says that the coverage holds. */
    public Optional<ServedBand> servedBand() {
        return Optional.ofNullable(metadata(ServedBand.METADATA)).map(ServedBand::valueOf);
    }

    /** Other readers may throw on a name that they do not list, or make something of it. */
    private @Nullable String metadata(String name) {
        try {
            return reader.getFormat() != null
                            && ServedBand.VENDOR.equals(reader.getFormat().getVendor())
                    ? reader.getMetadataValue(name)
                    : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether its cells are colours. */
    public boolean isPicture() {
        return stock().isPicture();
    }

    /** Throws a {@link HeightException} if the layer and its files disagree. */
    public Holding holding() {
        ServedBand band = servedBand().orElse(null);
        if (band == ServedBand.HEIGHT) {
            HeightDatum datum = HeightDatum.of(String.valueOf(metadata(ServedBand.DATUM_METADATA)))
                    .under(Settings::lenient);
            Epoch epoch = Optional.ofNullable(metadata(ServedBand.EPOCH_METADATA))
                    .map(Epoch::parse)
                    .orElse(null);
            return new Holding.Heights(
                    dated(HeightCrs.of(reader.getCoordinateReferenceSystem(), datum)
                            .orAt(epoch)),
                    "its DEM store");
        } else if (band != null) {
            return new Holding.OtherValues("its store, which gives " + band.label() + " values");
        }
        // A mosaic of photographs may have many thousands of tiles, and none has anything to say.
        return Holding.of(layer, isPicture() ? Declaration.NOTHING : inFiles());
    }
}

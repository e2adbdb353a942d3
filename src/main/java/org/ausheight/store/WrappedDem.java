package org.ausheight.store;

import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.StockDem;
import org.ausheight.format.geotiff.StockReading;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.geotools.coverage.grid.io.UnknownFormat;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The DEM behind a descriptor, opened by whichever of GeoTools' formats reads it.
 *
 * @param coverage its name in that reader
 * @param heights what the descriptor and the file say that it holds
 * @param file what that reader does not take from the file
 */
record WrappedDem(
        AbstractGridCoverage2DReader reader,
        String coverage,
        HeightCrs heights,
        StockReading file,
        DemDescriptor descriptor) {
    /** The parameters that would make a cell something other than its height. */
    private static final Set<String> WITHHELD = Set.of(
            "Bands",
            "RescalePixels",
            StockDem.BACKGROUND,
            "BackgroundColor",
            "InputTransparentColor",
            "OutputTransparentColor");

    /** A mosaic tries every file in its folder, so it could come back to a descriptor. */
    private static final ThreadLocal<Boolean> OPENING = new ThreadLocal<>();

    static boolean isBeingOpened() {
        return OPENING.get() != null;
    }

    /** @throws HeightException if it is not a readable DEM of known heights */
    static WrappedDem open(DemDescriptor descriptor, Hints hints) {
        StockReading file = StockReading.of(descriptor.source());
        Declaration inFile;
        try {
            inFile = file.correctedHeights("its source");
        } catch (HeightException e) {
            throw descriptor.fault(String.valueOf(e.getMessage()));
        }
        AbstractGridCoverage2DReader reader = openReader(descriptor, hintsFor(file, hints));
        try {
            String coverage = chooseCoverage(descriptor, reader);
            StockDem stock = new StockDem(reader, coverage);
            int bands = stock.sampleModel().map(SampleModel::getNumBands).orElse(1);
            if (bands != 1) {
                throw new HeightException("its source has " + bands
                        + " bands, so it is not a DEM. Extract the heights, as with gdal_translate -b 1.");
            }
            return new WrappedDem(reader, coverage, heights(descriptor, stock, inFile), file, descriptor);
        } catch (RuntimeException e) {
            reader.dispose();
            throw e instanceof HeightException ? descriptor.fault(String.valueOf(e.getMessage())) : e;
        }
    }

    private static Hints hintsFor(StockReading file, Hints given) {
        Hints hints = given.clone();
        // Without this, the GeoTIFF reader labels longitudes as latitudes.
        hints.put(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true);
        file.place().ifPresent(place -> hints.putIfAbsent(Hints.DEFAULT_COORDINATE_REFERENCE_SYSTEM, place.complete()));
        return hints;
    }

    private static AbstractGridCoverage2DReader openReader(DemDescriptor descriptor, Hints hints) {
        String source = Text.quote(String.valueOf(descriptor.source().getFileName()));
        if (isBeingOpened() || new DemStoreFormat().accepts(descriptor.source())) {
            throw descriptor.fault("a descriptor cannot wrap another, or itself. Name the DEM as the source.");
        }
        AbstractGridCoverage2DReader reader;
        OPENING.set(true);
        try {
            AbstractGridFormat format =
                    GridFormatFinder.findFormat(descriptor.source().toFile(), hints);
            reader = format instanceof UnknownFormat || format instanceof StoreFormat
                    ? null
                    : format.getReader(descriptor.source().toFile(), hints);
        } catch (RuntimeException e) {
            HeightException fault =
                    descriptor.fault("its source " + source + " cannot be read: " + Text.oneLine(e.toString()));
            fault.initCause(e);
            throw fault;
        } finally {
            OPENING.remove();
        }
        if (reader == null) {
            throw descriptor.fault(
                    "its source " + source
                            + " is not a georeferenced raster that this installation of GeoTools reads. Check that it can be published as it is.");
        }
        return reader;
    }

    private static String chooseCoverage(DemDescriptor descriptor, AbstractGridCoverage2DReader reader) {
        List<String> names = List.of(reader.getGridCoverageNames());
        String chosen = descriptor.coverage();
        if (chosen == null && names.size() == 1) {
            return names.get(0);
        }
        return names.stream()
                .filter(name -> name.equals(chosen))
                .findFirst()
                .orElseThrow(() -> new HeightException("its source has the coverages "
                        + Text.quote(String.join(", ", names)) + ". Choose one with a line 'coverage = NAME'."));
    }

    private static HeightCrs heights(DemDescriptor descriptor, StockDem stock, Declaration inSource) {
        Declaration inFile = inSource.and(stock.tiles(descriptor.declaration().find(Declaration.DATUM)));
        CoordinateReferenceSystem crs = stock.reader().getCoordinateReferenceSystem(stock.coverage());
        Declaration ofReader = Declaration.of(crs instanceof EngineeringCRS ? null : crs, "its CRS");
        Declaration said = inFile.and(inFile.about(Declaration.DATUM).isEmpty() ? ofReader : ofReader.positionsOnly());
        return new Settlement(
                        "its source",
                        said,
                        descriptor.declaration(),
                        descriptor.overrules() ? Settlement.Caller.OVERRULING_DESCRIPTOR : Settlement.Caller.DESCRIPTOR)
                .source();
    }

    /** The read parameters of the DEM's format that are safe to pass on. */
    List<GeneralParameterDescriptor> parameters() {
        return ownParameters().stream().filter(WrappedDem::isPassedOn).toList();
    }

    private List<GeneralParameterDescriptor> ownParameters() {
        return reader.getFormat().getReadParameters().getDescriptor().descriptors();
    }

    private static boolean isPassedOn(GeneralParameterDescriptor parameter) {
        String name = parameter.getName().getCode();
        return !WITHHELD.contains(name) && !name.equalsIgnoreCase(DemStoreReader.VDATUM);
    }

    /** Reads it with its heights declared; null where the request misses it. */
    @Nullable
    GridCoverage2D read(GeneralParameterValue @Nullable [] parameters) throws IOException {
        List<GeneralParameterValue> passed = new ArrayList<>();
        for (GeneralParameterValue parameter : parameters == null ? new GeneralParameterValue[0] : parameters) {
            // The GeoTIFF reader throws on a grid geometry that is unset.
            if (parameter instanceof ParameterValue<?> value
                    && value.getValue() != null
                    && isPassedOn(value.getDescriptor())) {
                passed.add(value);
            }
        }
        // The file may have been cut short, as by a copy over it, since it was opened.
        StockReading.of(descriptor.source()).correctedHeights(Text.quote(descriptor.name()));
        StockDem stock = new StockDem(reader, coverage);
        GridCoverage2D dem =
                stock.read(passed.toArray(GeneralParameterValue[]::new), given -> reader.read(coverage, given));
        if (dem == null) {
            return null;
        }
        // A mosaic's tiles may have changed since it was opened.
        return Dems.declare(
                Dems.corrected(dem, file),
                stock.isMosaic() ? heights(descriptor, stock, Declaration.NOTHING) : heights);
    }
}

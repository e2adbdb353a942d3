package org.ausheight.coverage;

import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.CellSource;
import org.ausheight.io.Internal;
import org.ausheight.model.HeightDatum;
import org.ausheight.raster.ShiftedCells;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.jspecify.annotations.Nullable;

/**
 * A DEM behind one of GeoTools' own readers. If it is a mosaic, its gaps are read as nodata, where the reader would give
 * zeros that convert like any height, and its tiles speak for their datum.
 *
 * @param coverage its name in that reader
 */
@Internal
public record StockDem(GridCoverage2DReader reader, String coverage) {
    /** The read parameter for what fills a mosaic's gaps. */
    public static final String BACKGROUND = "BackgroundValues";

    /** One read of the reader. */
    @FunctionalInterface
    public interface Read {
        @Nullable
        GridCoverage2D with(GeneralParameterValue[] parameters) throws IOException;
    }

    public boolean isMosaic() {
        return background().isPresent();
    }

    private Optional<ParameterDescriptor<?>> background() {
        var format = reader.getFormat();
        var parameters = format == null ? null : format.getReadParameters();
        return parameters == null
                ? Optional.empty()
                : parameters.getDescriptor().descriptors().stream()
                        .filter(parameter -> isBackground(parameter) && parameter instanceof ParameterDescriptor)
                        .<ParameterDescriptor<?>>map(parameter -> (ParameterDescriptor<?>) parameter)
                        .findFirst();
    }

    private static boolean isBackground(GeneralParameterDescriptor parameter) {
        return parameter.getName().getCode().equals(BACKGROUND);
    }

    /**
     * What the tiles of a mosaic say of their heights.
     *
     * @param given the datum that an administrator has given the whole
     * @throws HeightException if they differ
     */
    public Declaration tiles(Optional<HeightDatum> given) {
        return isMosaic() ? MosaicTiles.of(this).agreed(this, given) : Declaration.NOTHING;
    }

    /** Null where the request misses it. */
    public @Nullable GridCoverage2D read(GeneralParameterValue @Nullable [] parameters, Read read) throws IOException {
        GeneralParameterValue[] given = Objects.requireNonNullElse(parameters, new GeneralParameterValue[0]);
        ParameterDescriptor<?> background = background().orElse(null);
        if (background == null) {
            return read.with(given);
        }
        int type = sampleModel().map(SampleModel::getDataType).orElse(DataBuffer.TYPE_FLOAT);
        double gap = type == DataBuffer.TYPE_BYTE ? 255 : type == DataBuffer.TYPE_USHORT ? 65_535 : ServedBand.NODATA;
        GridCoverage2D dem = read.with(filling(given, background, gap));
        if (dem == null) {
            return null;
        }
        MosaicTiles.of(this).check(SourceFile.tiles(dem), this);
        if (dem.getNumSampleDimensions() != 1) {
            return dem;
        }
        CoverageCells stored = new CoverageCells(dem);
        CellSource cells = stored.withNodata(gap);
        if (type == DataBuffer.TYPE_BYTE) {
            // Any byte may be a height, so a gap is a cell that changes with the background.
            cells = same(dem, Objects.requireNonNull(read.with(filling(given, background, 0))));
        }
        return withCells(dem, stored, cells);
    }

    /** The same heights as floating point with a finite nodata value. A coverage of several bands is left as it is. */
    public static GridCoverage2D asFloats(GridCoverage2D dem) {
        if (dem.getNumSampleDimensions() != 1) {
            return dem;
        }
        CoverageCells stored = new CoverageCells(dem);
        boolean isSo = dem.getRenderedImage().getSampleModel().getDataType() == stored.resultType()
                && CoverageCells.isSet(dem.getProperty(CoverageCells.NODATA_PROPERTY))
                && Double.isFinite(stored.nodata().orElse(Double.NaN));
        return isSo ? dem : withCells(dem, stored, stored);
    }

    private static GridCoverage2D withCells(GridCoverage2D dem, CoverageCells stored, CellSource cells) {
        Map<String, Object> properties = Dems.properties(dem);
        // Both describe the cells as they were, and GeoServer would send the file that the first names.
        properties.keySet().removeAll(List.of(SourceFile.PROPERTY, CoverageCells.ROI_PROPERTY));
        // Interpolation does not know NaN for nodata, and blends the lowest float in its place.
        double nodata = ShiftedCells.nodataFor(stored.nodata());
        GridSampleDimension band = dem.getSampleDimension(0);
        return new Band(
                        band.getDescription(),
                        band.getUnits(),
                        stored.resultType(),
                        Double.isNaN(nodata) ? ServedBand.NODATA : nodata)
                .coverage(dem.getName(), Dems.flatGeometry(dem), cells, dem, properties);
    }

    private static CellSource same(GridCoverage2D first, GridCoverage2D second) {
        return (window, cells) -> {
            double[] others = new double[window.size()];
            Rasters.read(first.getRenderedImage(), window, cells);
            Rasters.read(second.getRenderedImage(), window, others);
            for (int i = 0; i < others.length; i++) {
                cells[i] = cells[i] == others[i] ? cells[i] : Double.NaN;
            }
        };
    }

    private static GeneralParameterValue[] filling(
            GeneralParameterValue[] parameters, ParameterDescriptor<?> background, double gap) {
        ParameterValue<?> gaps = background.createValue();
        gaps.setValue(new double[] {gap});
        return Stream.concat(
                        Stream.of(parameters).filter(parameter -> !isBackground(parameter.getDescriptor())),
                        Stream.of(gaps))
                .toArray(GeneralParameterValue[]::new);
    }

    /** Whether its cells are colours, as far as the reader says. */
    public boolean isPicture() {
        return sampleModel()
                .filter(cells -> areColours(cells, ofLayout("getColorModel")))
                .isPresent();
    }

    /** The same for what has been read. */
    public static boolean isPicture(GridCoverage2D coverage) {
        return areColours(
                coverage.getRenderedImage().getSampleModel(),
                coverage.getRenderedImage().getColorModel());
    }

    private static boolean areColours(SampleModel cells, @Nullable Object colours) {
        return cells.getDataType() == DataBuffer.TYPE_BYTE
                && (cells.getNumBands() >= 3 || colours instanceof IndexColorModel);
    }

    /** How its cells are stored, if the reader says. */
    public Optional<SampleModel> sampleModel() {
        return Optional.ofNullable((SampleModel) ofLayout("getSampleModel"));
    }

    /** An image layout is JAI's or ImageN's, so this is by reflection. */
    private @Nullable Object ofLayout(String part) {
        try {
            Method getter = GridCoverage2DReader.class.getMethod("getImageLayout", String.class);
            Object layout = getter.invoke(reader, coverage);
            return layout == null
                    ? null
                    : getter.getReturnType()
                            .getMethod(part, RenderedImage.class)
                            .invoke(layout, (Object) null);
        } catch (ReflectiveOperationException hasNoLayout) {
            return null;
        }
    }
}

package org.ausheight.coverage;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.model.HeightException;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/**
 * The heights in a coverage's band: scaled as its sample dimension says, and NaN for nodata and outside its region of
 * interest. GeoTools keeps those two in JAI's or ImageN's types, depending on its version, so they are read by reflection.
 */
final class CoverageCells implements CellSource {
    static final String NODATA_PROPERTY = "GC_NODATA";
    static final String ROI_PROPERTY = "GC_ROI";

    private final RenderedImage image;
    private final double[] nodata;
    private final CellSource heights;

    /** @throws HeightException if the coverage has several bands */
    CoverageCells(GridCoverage2D coverage) {
        image = coverage.getRenderedImage();
        if (coverage.getNumSampleDimensions() != 1) {
            throw new HeightException("The coverage " + Text.quote(String.valueOf(coverage.getName())) + " has "
                    + coverage.getNumSampleDimensions()
                    + " bands, so it is not a DEM. Select the band of heights first.");
        }
        GridSampleDimension band = coverage.getSampleDimension(0);
        boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        nodata = DoubleStream.of(declaredNodata(coverage, band))
                .map(value -> single ? CellSource.asFloat(value) : value)
                .toArray();
        CellSource stored = (window, cells) -> Rasters.read(coverage.getRenderedImage(), window, cells);
        for (double absent : nodata) {
            stored = stored.withNodata(absent);
        }
        stored = stored.scaled(band.getScale(), band.getOffset());
        Object region = coverage.getProperty(ROI_PROPERTY);
        RenderedImage mask = isSet(region) ? (RenderedImage) call(region, "getAsImage") : null;
        heights = mask == null ? stored : stored.masked((window, cells) -> Rasters.read(mask, window, cells));
    }

    private static double[] declaredNodata(GridCoverage2D coverage, GridSampleDimension band) {
        Object property = coverage.getProperty(NODATA_PROPERTY);
        double[] ofProperty = property instanceof Number number
                ? new double[] {number.doubleValue()}
                : isSet(property) ? (double[]) call(property, "getAsArray") : new double[0];
        double[] ofBand = Objects.requireNonNullElse(band.getNoDataValues(), new double[0]);
        return DoubleStream.concat(DoubleStream.of(ofProperty), DoubleStream.of(ofBand))
                .distinct()
                .toArray();
    }

    static boolean isSet(@Nullable Object property) {
        return property != null && !java.awt.Image.UndefinedProperty.equals(property);
    }

    private static Object call(Object target, String method) {
        try {
            return target.getClass().getMethod(method).invoke(target);
        } catch (ReflectiveOperationException e) {
            throw new HeightException(
                    "Cannot tell which cells of the coverage are nodata: "
                            + target.getClass().getName() + " has no usable " + method + "().",
                    e);
        }
    }

    Window bounds() {
        return Rasters.bounds(image);
    }

    OptionalDouble nodata() {
        return DoubleStream.of(nodata).findFirst();
    }

    /** Float32 holds any other type's heights to a fraction of a millimetre. */
    int resultType() {
        return image.getSampleModel().getDataType() == DataBuffer.TYPE_DOUBLE
                ? DataBuffer.TYPE_DOUBLE
                : DataBuffer.TYPE_FLOAT;
    }

    @Override
    public void read(Window window, double[] cells) throws IOException {
        heights.read(window, cells);
    }
}

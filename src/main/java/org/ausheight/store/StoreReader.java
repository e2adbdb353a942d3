package org.ausheight.store;

import java.awt.image.ColorModel;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import org.ausheight.coverage.ServedBand;
import org.geotools.api.data.DataSourceException;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * A reader of several {@link ServedBand} coverages. A call without a coverage's name means the first. An image layout is
 * JAI's type up to GeoTools 33 and ImageN's after it, so it is handled by reflection, here alone.
 */
@SuppressWarnings("Overrides") // read() takes an array in one supertype, and varargs in another.
abstract class StoreReader extends AbstractGridCoverage2DReader {

    StoreReader(Path source, Hints hints, String firstCoverage) throws DataSourceException {
        super(source.toFile(), hints);
        coverageName = firstCoverage;
        RenderedImage like = ServedBand.sampleImage();
        try {
            Class<?> layout =
                    GridCoverage2DReader.class.getMethod("getImageLayout").getReturnType();
            Method setter = AbstractGridCoverage2DReader.class.getDeclaredMethod("setlayout", layout);
            setter.setAccessible(true);
            setter.invoke(
                    this,
                    layout.getConstructor(
                                    int.class, int.class, int.class, int.class, SampleModel.class, ColorModel.class)
                            .newInstance(
                                    0,
                                    0,
                                    like.getTileWidth(),
                                    like.getTileHeight(),
                                    like.getSampleModel(),
                                    like.getColorModel()));
        } catch (ReflectiveOperationException e) {
            throw new DataSourceException("This version of GeoTools is not supported: " + e + ". Use 33, 34 or 35.", e);
        }
    }

    /** The value of one of a read's parameters. */
    static @Nullable Object valueOf(ParameterDescriptor<?> wanted, GeneralParameterValue @Nullable [] parameters) {
        for (GeneralParameterValue parameter : parameters == null ? new GeneralParameterValue[0] : parameters) {
            if (parameter instanceof ParameterValue<?> value
                    && value.getDescriptor()
                            .getName()
                            .getCode()
                            .equalsIgnoreCase(wanted.getName().getCode())) {
                return value.getValue();
            }
        }
        return null;
    }

    @Override
    public @Nullable GridCoverage2D read(GeneralParameterValue @Nullable [] parameters) throws IOException {
        return read(coverageName, parameters);
    }

    @Override
    public abstract @Nullable GridCoverage2D read(String coverage, GeneralParameterValue @Nullable [] parameters)
            throws IOException;

    @Override
    public @Nullable String getMetadataValue(String name) {
        return getMetadataValue(coverageName, name);
    }

    @Override
    protected boolean checkName(String coverage) {
        return Arrays.stream(getGridCoverageNames()).anyMatch(coverage::equalsIgnoreCase);
    }

    @Override
    public int getGridCoverageCount() {
        return getGridCoverageNames().length;
    }
}

package org.ausheight.process;

import org.ausheight.coverage.ServedDems;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** {@code ausheight:CoverageUncertainty}. */
@Internal
@DescribeProcess(
        title = "Uncertainty of a DEM's converted heights",
        description =
                "Combines the 1-sigma uncertainties of the models in a conversion, and the DEM's own, as if independent.")
public final class CoverageUncertaintyProcess {

    @DescribeResult(
            description = "1 sigma in metres, float32, with nodata -9999 where there is no height or no estimate")
    public GridCoverage2D execute(
            @DescribeParameter(name = "data", description = "A DEM of one band") GridCoverage2D data,
            @DescribeParameter(name = "from", description = Arguments.FROM, min = 0) @Nullable String from,
            @DescribeParameter(name = "to", description = Arguments.TO) String to,
            @DescribeParameter(
                            name = "sigma",
                            description = "The DEM's own 1 sigma in metres",
                            min = 0,
                            defaultValue = "0",
                            minValue = 0)
                    Double sigma) {
        if (!(sigma >= 0 && Double.isFinite(sigma))) {
            throw new HeightException("The sigma is " + sigma + ". Give metres, 0 or more.");
        }
        GridCoverage2D dem = ServedDems.declare(data, Arguments.from(from));
        return ServedDems.uncertainty(
                data.getName(), dem, Arguments.toOnTheSameCells(to, dem), sigma, Settings.current());
    }
}

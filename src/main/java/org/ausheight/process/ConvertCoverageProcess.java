package org.ausheight.process;

import org.ausheight.coverage.ServedDems;
import org.ausheight.grid.Internal;
import org.ausheight.model.Settings;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** {@code ausheight:ConvertCoverage}. */
@Internal
@DescribeProcess(
        title = "Convert a DEM's heights",
        description = "Converts a DEM between ellipsoidal, AHD, AVWS and site heights, on the same cells.")
public final class ConvertCoverageProcess {

    @DescribeResult(description = "Heights in metres, float32, with nodata -9999 where the DEM or a grid has no value")
    public GridCoverage2D execute(
            @DescribeParameter(name = "data", description = "A DEM of one band") GridCoverage2D data,
            @DescribeParameter(name = "from", description = Arguments.FROM, min = 0) @Nullable String from,
            @DescribeParameter(name = "to", description = Arguments.TO) String to) {
        GridCoverage2D dem = ServedDems.declare(data, Arguments.from(from));
        return ServedDems.heights(data.getName(), dem, Arguments.toOnTheSameCells(to, dem), Settings.current());
    }
}

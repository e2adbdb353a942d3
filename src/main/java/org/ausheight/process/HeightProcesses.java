package org.ausheight.process;

import org.ausheight.coverage.Dems;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Watch;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.StaticMethodsProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** The processes. Each is registered as {@code ausheight:} and the name of its method. */
@SuppressWarnings("checkstyle:MethodName")
public final class HeightProcesses extends StaticMethodsProcessFactory<HeightProcesses> {
    public HeightProcesses() {
        super(new SimpleInternationalString("Australian heights"), "ausheight", HeightProcesses.class);
    }

    /** Without an object, GeoTools fails on an argument that has a default. */
    @Override
    protected Object createProcessBean(Name name) {
        return this;
    }

    @DescribeProcess(
            title = "Convert a DEM's heights",
            description =
                    "Converts a DEM between ellipsoidal, AHD, AVWS, EGM96, EGM2008 and site heights, on the same cells.")
    @DescribeResult(description = "Heights in metres, float32, with nodata -9999 where the DEM or a grid has no value")
    public static GridCoverage2D ConvertCoverage(
            @DescribeParameter(name = "data", description = "A DEM of one band") GridCoverage2D data,
            @DescribeParameter(name = "from", description = Arguments.FROM, min = 0) @Nullable String from,
            @DescribeParameter(name = "to", description = Arguments.TO) String to) {
        return Watch.reporting(() -> {
            GridCoverage2D dem = Dems.declare(data, Arguments.from(from));
            return Dems.heights(data.getName(), dem, Arguments.toOnTheSameCells(to, dem), Settings.current());
        });
    }

    @DescribeProcess(
            title = "Uncertainty of a DEM's converted heights",
            description =
                    "Combines the 1-sigma uncertainties of the models in a conversion, and the DEM's own, as if independent.")
    @DescribeResult(
            description = "1 sigma in metres, float32, with nodata -9999 where there is no height or no estimate")
    public static GridCoverage2D CoverageUncertainty(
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
        return Watch.reporting(() -> {
            GridCoverage2D dem = Dems.declare(data, Arguments.from(from));
            return Dems.uncertainty(
                    data.getName(), dem, Arguments.toOnTheSameCells(to, dem), sigma, Settings.current());
        });
    }

    @DescribeProcess(
            title = "Convert features' heights",
            description =
                    "Converts every vertex between ellipsoidal, AHD, AVWS, EGM96, EGM2008 and site heights, and adds each feature's"
                            + " height, its 1-sigma uncertainty and the models used as attributes.")
    @DescribeResult(description = "The features, with height_DATUM, sigma_DATUM and model_DATUM added")
    public static SimpleFeatureCollection ConvertFeatures(
            @DescribeParameter(name = "data", description = "Features with z, or with a height attribute")
                    SimpleFeatureCollection data,
            @DescribeParameter(name = "from", description = Arguments.FROM, min = 0) @Nullable String from,
            @DescribeParameter(name = "to", description = Arguments.TO + " A CRS with heights reprojects as well.")
                    String to,
            @DescribeParameter(
                            name = "heightAttribute",
                            description = "The attribute that holds each feature's height, if not z",
                            min = 0)
                    @Nullable
                    String heightAttribute) {
        FeatureConversion conversion = Watch.reporting(() -> new FeatureConversion(
                data.getSchema(),
                Arguments.from(from),
                Arguments.to(to),
                heightAttribute == null || heightAttribute.isBlank() ? null : heightAttribute.strip()));
        SimpleFeatureCollection result = new ConvertedFeatures(conversion.resultType(), data, conversion::apply);
        // A fault that only a geometry shows should come now, not in the middle of a response.
        DataUtilities.first(result);
        return result;
    }
}

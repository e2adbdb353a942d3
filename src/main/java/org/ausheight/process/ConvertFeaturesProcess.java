package org.ausheight.process;

import org.ausheight.grid.Internal;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** {@code ausheight:ConvertFeatures}. */
@Internal
@DescribeProcess(
        title = "Convert features' heights",
        description = "Converts every vertex between ellipsoidal, AHD, AVWS and site heights, and adds each feature's"
                + " height, its 1-sigma uncertainty and the models used as attributes.")
public final class ConvertFeaturesProcess {

    @DescribeResult(description = "The features, with height_DATUM, sigma_DATUM and model_DATUM added")
    public SimpleFeatureCollection execute(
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
        SimpleFeatureCollection result = new FeaturesWithHeights(
                data,
                new FeatureConversion(
                        data.getSchema(),
                        Arguments.from(from),
                        Arguments.to(to),
                        heightAttribute == null || heightAttribute.isBlank() ? null : heightAttribute.strip()));
        // A fault that only a geometry shows should come now, not in the middle of a response.
        DataUtilities.first(result);
        return result;
    }
}

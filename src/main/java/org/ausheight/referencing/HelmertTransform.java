package org.ausheight.referencing;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightShift;
import org.geotools.api.parameter.ParameterDescriptorGroup;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.jspecify.annotations.Nullable;

/**
 * The horizontal part of EPSG:8048, on longitude and latitude in degrees. GeoTools' own is up to 4 mm out in latitude,
 * because its conversion from geocentric coordinates stops after one step.
 */
final class HelmertTransform extends org.geotools.referencing.operation.transform.AbstractMathTransform
        implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In degrees, about 1 cm. */
    private static final double STOCK_ERROR = 1e-7;

    private final Frame from;

    HelmertTransform(Frame from) {
        this.from = from;
    }

    /** The exact transform if GeoTools' is the same but for that error. An NTv2 grid or another operation is kept. */
    static MathTransform refine(MathTransform stock, MathTransform exact) {
        if (!stock.toString().contains("Ellipsoid_To_Geocentric")) {
            return stock;
        }
        double[] ours = {116, -32, 131, -12, 151, -34};
        double[] theirs = ours.clone();
        Steps.forgiving(exact).apply(ours, 3);
        Steps.forgiving(stock).apply(theirs, 3);
        return IntStream.range(0, 6).allMatch(i -> Math.abs(theirs[i] - ours[i]) < STOCK_ERROR) ? exact : stock;
    }

    @Override
    public int getSourceDimensions() {
        return 2;
    }

    @Override
    public int getTargetDimensions() {
        return 2;
    }

    @Override
    public void transform(double[] source, int first, double[] target, int to, int count) {
        System.arraycopy(source, first, target, to, 2 * count);
        for (int at = to; at < to + 2 * count; at += 2) {
            HeightShift.changeFrame(from, target, at);
        }
    }

    @Override
    public MathTransform inverse() {
        return new HelmertTransform(from == Frame.GDA94 ? Frame.GDA2020 : Frame.GDA94);
    }

    @Override
    public ParameterDescriptorGroup getParameterDescriptors() {
        return HeightProvider.PARAMETERS;
    }

    @Override
    public ParameterValueGroup getParameterValues() {
        ParameterValueGroup values = HeightProvider.PARAMETERS.createValue();
        values.parameter("source").setValue(from.name());
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HelmertTransform that && from == that.from;
    }

    @Override
    public int hashCode() {
        return from.name().hashCode();
    }
}

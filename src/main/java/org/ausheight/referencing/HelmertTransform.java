package org.ausheight.referencing;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.Helmert;
import org.geotools.api.parameter.ParameterDescriptorGroup;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.jspecify.annotations.Nullable;

/**
 * The horizontal part of a change of frame, on longitude and latitude in degrees. GeoTools' own EPSG:8048 is up to 4 mm out in latitude,
 * because its conversion from geocentric coordinates stops after one step.
 */
final class HelmertTransform extends org.geotools.referencing.operation.transform.AbstractMathTransform
        implements Serializable {
    private static final long serialVersionUID = 2L;

    /** In degrees, about 1 cm. */
    private static final double STOCK_ERROR = 1e-7;

    /** As {@link DatedFrame#code} writes them. */
    private final String from;

    private final String to;
    private final transient Helmert helmert;

    HelmertTransform(DatedFrame from, DatedFrame to) {
        this.from = from.code();
        this.to = to.code();
        helmert = Helmert.between(from, to);
    }

    /** From GDA94 to GDA2020, or from GDA2020 to GDA94. */
    HelmertTransform(Frame from) {
        this(DatedFrame.of(from), from == Frame.GDA94 ? DatedFrame.GDA2020 : DatedFrame.GDA94);
    }

    private Object readResolve() {
        return new HelmertTransform(DatedFrame.named(from), DatedFrame.named(to));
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
    public void transform(double[] source, int first, double[] target, int at, int count) {
        System.arraycopy(source, first, target, at, 2 * count);
        helmert.move(target, at, count);
    }

    @Override
    public MathTransform inverse() {
        return new HelmertTransform(DatedFrame.named(to), DatedFrame.named(from));
    }

    @Override
    public ParameterDescriptorGroup getParameterDescriptors() {
        return HeightProvider.PARAMETERS;
    }

    @Override
    public ParameterValueGroup getParameterValues() {
        ParameterValueGroup values = HeightProvider.PARAMETERS.createValue();
        values.parameter("source").setValue(from);
        values.parameter("target").setValue(to);
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HelmertTransform that && from.equals(that.from) && to.equals(that.to);
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to);
    }
}

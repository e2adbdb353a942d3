package org.ausheight.referencing;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;

/** One point through GeoTools' own calls. */
final class Points {
    private Points() {}

    static MathTransform between(String from, String to) throws FactoryException {
        return CRS.findMathTransform(CRS.decode(from), CRS.decode(to));
    }

    static double[] transform(String from, String to, double... point) throws Exception {
        return apply(between(from, to), point);
    }

    static double[] apply(MathTransform transform, double... points) throws TransformException {
        int count = points.length / transform.getSourceDimensions();
        double[] result = new double[count * transform.getTargetDimensions()];
        transform.transform(points, 0, result, 0, count);
        return result;
    }
}

package org.ausheight.process;

import java.util.LinkedHashSet;
import java.util.Set;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.CoordinateSequenceTransformer;
import org.geotools.geometry.jts.GeometryCoordinateSequenceTransformer;
import org.geotools.geometry.jts.LiteCoordinateSequence;
import org.geotools.referencing.operation.projection.ProjectionException;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;

/**
 * Converts geometries whatever ordinates they have. GeoTools' own transformer throws on a vertex without z, and takes a
 * measure for one.
 *
 * @param keepsPosition whether x and y stay as they are, for GeoServer to reproject later
 */
public record GeometryHeights(MathTransform transform, boolean keepsPosition, boolean keepsMeasures) {

    /**
     * Converts positions and heights, and keeps measures.
     *
     * @throws HeightException if a grid is missing, or the target has foreign heights
     */
    public static GeometryHeights between(HeightCrs source, CoordinateReferenceSystem target) {
        if (target.getCoordinateSystem().getDimension() > 2
                && HeightCrs.of(target).isEmpty()) {
            throw new HeightException(
                    "The heights of " + Text.quote(target.getName().getCode()) + " are not " + HeightDatum.CHOICES
                            + " ones. Ask for one of those.");
        }
        try {
            MathTransform transform = source.transformTo(target);
            // GeoTools may have kept it from before a grid went, and a reply that has begun cannot be refused.
            transform.transform(new double[0], 0, new double[0], 0, 0);
            return new GeometryHeights(transform, false, true);
        } catch (FactoryException | TransformException e) {
            throw new HeightException(String.valueOf(e.getMessage()), e);
        }
    }

    public GeometryHeights heightsOnly() {
        return new GeometryHeights(transform, true, keepsMeasures);
    }

    public GeometryHeights withMeasures(boolean keep) {
        return new GeometryHeights(transform, keepsPosition, keep);
    }

    /** The CRSs that a parsed geometry and its parts are labelled with. */
    public static Set<CoordinateReferenceSystem> labels(Geometry geometry) {
        Set<CoordinateReferenceSystem> labels = new LinkedHashSet<>();
        geometry.apply((GeometryComponentFilter) part -> {
            if (part.getUserData() instanceof CoordinateReferenceSystem crs) {
                labels.add(crs);
            }
        });
        return labels;
    }

    /** A copy whose vertices are 2D. */
    public static Geometry withoutHeights(Geometry geometry) {
        return rebuild(geometry, (vertices, unused) -> new LiteCoordinateSequence(ordinates(vertices, 2), 2));
    }

    /** A copy whose vertices are 3D, with NaN where they had no z. */
    public static Geometry withThreeOrdinates(Geometry geometry) {
        return rebuild(geometry, (vertices, unused) -> new LiteCoordinateSequence(ordinates(vertices, 3), 3));
    }

    /**
     * A converted copy, labelled with a CRS. If any height cannot be converted it is 2D throughout, since clients take a
     * vertex without z, among others that have one, to be at zero.
     */
    public Geometry convert(Geometry geometry, CoordinateReferenceSystem label) {
        boolean[] lost = {false};
        Geometry converted = rebuild(geometry, (vertices, unused) -> {
            double[] xyz = ordinates(vertices, 3);
            int before = absent(xyz);
            transform.transform(xyz, 0, xyz, 0, vertices.size());
            lost[0] |= absent(xyz) > before;
            return pack(vertices, xyz);
        });
        Geometry result = lost[0] ? withoutHeights(converted) : converted;
        result.setUserData(label);
        return result;
    }

    /** GeoTools' renderer assumes that sequences are of its own kind, so all those made here are. */
    private static Geometry rebuild(Geometry geometry, CoordinateSequenceTransformer change) {
        try {
            return new GeometryCoordinateSequenceTransformer(change).transform(geometry);
        } catch (TransformException e) {
            HeightException fault = new HeightException(String.valueOf(e.getMessage()), e);
            // A renderer may pass over what lies beyond its projection, but not over a height.
            throw e instanceof ProjectionException ? fault : Watch.current().failed(fault);
        }
    }

    private static double[] ordinates(CoordinateSequence vertices, int dimension) {
        double[] ordinates = new double[dimension * vertices.size()];
        boolean hasZ = vertices.hasZ();
        for (int i = 0; i < vertices.size(); i++) {
            ordinates[dimension * i] = vertices.getX(i);
            ordinates[dimension * i + 1] = vertices.getY(i);
            if (dimension == 3) {
                ordinates[3 * i + 2] = hasZ ? vertices.getOrdinate(i, CoordinateSequence.Z) : Double.NaN;
            }
        }
        return ordinates;
    }

    private static int absent(double[] xyz) {
        int count = 0;
        for (int i = 2; i < xyz.length; i += 3) {
            count += Double.isNaN(xyz[i]) ? 1 : 0;
        }
        return count;
    }

    private CoordinateSequence pack(CoordinateSequence vertices, double[] xyz) {
        int size = vertices.size();
        boolean hasZ = vertices.hasZ();
        int measures = keepsMeasures && vertices.hasM() ? 1 : 0;
        int dimension = (hasZ ? 3 : 2) + measures;
        double[] result = dimension == 3 && hasZ ? xyz : new double[dimension * size];
        for (int i = 0; i < size; i++) {
            result[dimension * i] = keepsPosition ? vertices.getX(i) : xyz[3 * i];
            result[dimension * i + 1] = keepsPosition ? vertices.getY(i) : xyz[3 * i + 1];
            if (hasZ) {
                result[dimension * i + 2] = xyz[3 * i + 2];
            }
            if (measures > 0) {
                result[dimension * (i + 1) - 1] = vertices.getM(i);
            }
        }
        return new LiteCoordinateSequence(result, dimension, measures);
    }
}

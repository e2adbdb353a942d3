package org.ausheight.referencing;

import java.awt.image.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.processing.Operations;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.util.factory.Hints;

/** Prints a converted height, then a spread of results that involve none. It uses no class of the plugin. */
final class StockProbe {
    private static final List<String> CODES = List.of(
            "EPSG:4326",
            "EPSG:3857",
            "EPSG:4283",
            "EPSG:7844",
            "EPSG:28355",
            "EPSG:7855",
            "EPSG:4202",
            "EPSG:20255",
            "EPSG:3577",
            "EPSG:4979",
            "EPSG:4978",
            "EPSG:4959",
            "EPSG:7912",
            "EPSG:9707",
            "EPSG:9518",
            "urn:ogc:def:crs:EPSG::4326",
            "http://www.opengis.net/def/crs/EPSG/0/7855",
            "CRS:84");

    private StockProbe() {}

    public static void main(String[] arguments) throws Exception {
        System.out.println(attempt(StockProbe::heights).replaceFirst(".*Exception", "no heights"));
        for (String from : CODES) {
            System.out.println(from + " "
                    + attempt(() -> CRS.decode(from).toWKT().hashCode() + " "
                            + CRS.decode(from, true).toWKT().hashCode() + " "
                            + CRS.lookupIdentifier(CRS.decode(from), false)));
            for (String to : CODES) {
                System.out.println(from + " " + to + " " + attempt(() -> operation(from, to, false)));
                System.out.println(from + " " + to + " " + attempt(() -> operation(from, to, true)));
            }
        }
        for (String code : List.of(
                "EPSG:27700+5701",
                "EPSG:4326+5773",
                "EPSG:32755+3855",
                "EPSG:999999+5773",
                "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773",
                "EPSG:5773",
                "EPSG:999999",
                "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701",
                "EPSG:7405",
                "EPSG:5711")) {
            System.out.println(
                    code + " " + attempt(() -> CRS.decode(code, true).toWKT().hashCode()));
        }
        for (Hints hints : Arrays.asList(
                null,
                new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true),
                new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false))) {
            System.out.println(
                    attempt(() -> CRS.getAxisOrder(ReferencingFactoryFinder.getCRSAuthorityFactory("EPSG", hints)
                            .createGeographicCRS("4326"))));
        }
        System.out.println(CRS.getSupportedCodes("EPSG").size() + " "
                + CRS.lookupEpsgCode(
                        CRS.parseWKT(CRS.decode("EPSG:28355").toWKT().replaceAll(",\\s*AUTHORITY\\[[^]]*]", "")),
                        true));
        for (String code : List.of("EPSG:4326", "EPSG:3857", "EPSG:7855", "EPSG:28355", "EPSG:4979")) {
            System.out.println("raster " + code + " "
                    + attempt(() -> {
                        GridCoverage2D result =
                                (GridCoverage2D) Operations.DEFAULT.resample(dem("EPSG:4283", 1), CRS.decode(code));
                        Raster cells = result.getRenderedImage().getData();
                        return result.getEnvelope() + " "
                                + Arrays.hashCode(cells.getSamples(
                                        cells.getMinX(),
                                        cells.getMinY(),
                                        cells.getWidth(),
                                        cells.getHeight(),
                                        0,
                                        (double[]) null));
                    }));
        }
    }

    private static String heights() throws Exception {
        double[] point = {147, -34, 100};
        CoordinateReferenceSystem avws = CRS.decode("EPSG:9462", true);
        CRS.findMathTransform(CRS.decode("EPSG:7843", true), avws).transform(point, 0, point, 0, 1);
        GridCoverage2D declared = (GridCoverage2D) Class.forName("org.ausheight.coverage.HeightCoverages")
                .getMethod("declare", GridCoverage2D.class, Class.forName("org.ausheight.model.HeightDatum"))
                .invoke(
                        null,
                        dem("EPSG:7844", 0),
                        Class.forName("org.ausheight.model.HeightDatum")
                                .getField("ELLIPSOIDAL")
                                .get(null));
        double cell = ((GridCoverage2D) Operations.DEFAULT.resample(declared, avws))
                .getRenderedImage()
                .getData()
                .getSampleDouble(10, 10, 0);
        return String.format(
                Locale.ROOT,
                "point %.3f cell %.3f %s",
                point[2],
                cell,
                CRS.lookupIdentifier(CRS.decode("EPSG:7855+5711"), true));
    }

    private static GridCoverage2D dem(String code, int slope) throws Exception {
        float[][] cells = new float[21][21];
        for (int i = 0; i < 21 * 21; i++) {
            cells[i / 21][i % 21] = 100 + slope * i;
        }
        return new GridCoverageFactory()
                .create("dem", cells, new ReferencedEnvelope(146.5, 147.5, -34.5, -33.5, CRS.decode(code, true)));
    }

    private static String operation(String from, String to, boolean lenient) throws Exception {
        CoordinateOperation operation =
                CRS.getCoordinateOperationFactory(lenient).createOperation(CRS.decode(from), CRS.decode(to));
        return operation.getName() + " "
                + operation.getMathTransform().toString().replaceAll("\\s", "");
    }

    private static String attempt(Callable<Object> work) {
        try {
            return String.valueOf(work.call());
        } catch (Exception e) {
            return e.getClass().getSimpleName();
        }
    }
}

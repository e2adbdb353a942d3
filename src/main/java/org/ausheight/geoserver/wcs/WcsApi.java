package org.ausheight.geoserver.wcs;

import org.ausheight.geoserver.Member;

/** What the plugin uses of GeoServer's WCS. */
public enum WcsApi implements Member {
    FIND_COVERAGE_BY_ID("~wcs2_0.util.NCNameResourceCodec#getCoverage(Catalog,String)"),
    IS_AVAILABLE("~wcs.responses.CoverageResponseDelegate#isAvailable()"),
    CAN_PRODUCE("~wcs.responses.CoverageResponseDelegate#canProduce(String)"),
    OUTPUT_FORMATS("~wcs.responses.CoverageResponseDelegate#getOutputFormats()"),
    MIME_TYPE("~wcs.responses.CoverageResponseDelegate#getMimeType(String)"),
    FILE_EXTENSION("~wcs.responses.CoverageResponseDelegate#getFileExtension(String)"),
    CONFORMANCE_CLASS("~wcs.responses.CoverageResponseDelegate#getConformanceClass(String)"),
    ENCODE("~wcs.responses.CoverageResponseDelegate#encode(GridCoverage2D,String,Map,OutputStream)");

    private final String signature;

    WcsApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

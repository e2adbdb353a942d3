package org.ausheight.geoserver.wcs;

import org.ausheight.geoserver.Member;

/** What the plugin uses of GeoServer's WCS. */
public enum WcsApi implements Member {
    FIND_COVERAGE_BY_ID("~wcs2_0.util.NCNameResourceCodec#getCoverage(Catalog,String)"),
    VERSION_2("~wcs2_0.DefaultWebCoverageService20#getCoverage(GetCoverageType)"),
    ONE_BEAN("~platform.GeoServerExtensions#bean(Class)"),
    SERVERS_CATALOG("~config.GeoServer#getCatalog()"),
    SERVICE_NAMESPACE("~platform.Service#getNamespace()"),
    SERVICE_OPERATIONS("~platform.Service#getOperations()"),
    NEW_SERVICE("~platform.Service#new(String,String,Object,Version,List)"),
    NEW_OPERATION("~platform.Operation#new(String,Service,Method,Object[])"),
    IS_DIMENSION_ENABLED("~catalog.DimensionInfo#isEnabled()"),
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

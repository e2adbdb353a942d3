package org.ausheight.geoserver;

/** GeoServer's layers, without which no service converts. */
public enum CatalogApi implements Member {
    ID("~catalog.Info#getId()"),
    FIND_LAYER("~catalog.Catalog#getLayerByName(String)"),
    RESOURCE_BY_ID("~catalog.Catalog#getResource(String,Class)"),
    DEFAULT_STYLE("~catalog.LayerInfo#getDefaultStyle()"),
    LAYER_RESOURCE("~catalog.LayerInfo#getResource()"),
    RESOURCE_NAME("~catalog.ResourceInfo#prefixedName()"),
    RESOURCE_KEYWORDS("~catalog.ResourceInfo#keywordValues()"),
    RESOURCE_METADATA("~catalog.ResourceInfo#getMetadata()"),
    RESOURCE_STORE("~catalog.ResourceInfo#getStore()"),
    STORE_TYPE("~catalog.StoreInfo#getType()"),
    SRS("~catalog.ResourceInfo#getSRS()"),
    DECLARED_CRS("~catalog.ResourceInfo#getCRS()"),
    NATIVE_CRS("~catalog.ResourceInfo#getNativeCRS()"),
    PROJECTION_POLICY("~catalog.ResourceInfo#getProjectionPolicy()"),
    FEATURE_SOURCE("~catalog.FeatureTypeInfo#getFeatureSource(ProgressListener,Hints)"),
    FEATURE_TYPE("~catalog.FeatureTypeInfo#getFeatureType()"),
    REPROJECT_HINT("~catalog.ResourcePool#REPROJECT"),
    COVERAGE_READER("~catalog.CoverageInfo#getGridCoverageReader(ProgressListener,Hints)"),
    BANDS("~catalog.CoverageInfo#getDimensions()"),
    FIND_COVERAGE("~catalog.Catalog#getCoverageByName(String)");

    private final String signature;

    CatalogApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }

    /** The catalog as the request's user and its virtual service see it. */
    public static Object secured() {
        return DispatcherApi.BEAN.get(null, "catalog");
    }

    /** The whole catalog, whoever asks. */
    public static Object unsecured() {
        return DispatcherApi.BEAN.get(null, "rawCatalog");
    }
}

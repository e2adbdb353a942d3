package org.ausheight.geoserver.tiles;

import org.ausheight.geoserver.Member;

/** What the plugin uses of GeoWebCache, and of GeoServer's module for it. */
enum TileCacheApi implements Member {
    CACHE("~gwc.GWC#get()"),
    CONFIGURATION("~gwc.GWC#getConfig()"),
    SERVES_WMS("~gwc.config.GWCConfig#isDirectWMSIntegrationEnabled()"),
    NEEDS_TILED("~gwc.config.GWCConfig#isRequireTiledParameter()"),
    IS_TILED("~wms.GetMapRequest#isTiled()"),
    SEEDING_PARAMETER("~gwc.layer.GeoServerTileLayer#GWC_SEED_INTERCEPT_TOKEN"),
    HAS_LAYER("~gwc.GWC#tileLayerExists(String)"),
    FIND_LAYER("~gwc.GWC#getTileLayerByName(String)"),
    SAVE_LAYER("~gwc.GWC#save(TileLayer)"),
    LAYER_NAMES("~gwc.GWC#getTileLayerNames()"),
    LAYER_SETTINGS("~gwc.layer.GeoServerTileLayer#getInfo()"),
    RESET_FILTERS("~gwc.layer.GeoServerTileLayer#resetParameterFilters()"),
    GRIDSET_NAMES("~gwc.layer.GeoServerTileLayer#getGridSubsets()"),
    GRIDSET("~gwc.layer.GeoServerTileLayer#getGridSubset(String)"),
    GRIDSET_CRS("org.geowebcache.grid.GridSubset#getSRS()"),
    LAYER_ID("~gwc.layer.GeoServerTileLayerInfo#getId()"),
    LAYER_NAME("~gwc.layer.GeoServerTileLayerInfo#getName()"),
    FIND_FILTER("~gwc.layer.GeoServerTileLayerInfo#getParameterFilter(String)"),
    ADD_FILTER("~gwc.layer.GeoServerTileLayerInfo#addParameterFilter(ParameterFilter)"),
    NEW_FILTER("org.geowebcache.filter.parameters.StringParameterFilter#new()"),
    SET_FILTER_KEY("org.geowebcache.filter.parameters.StringParameterFilter#setKey(String)"),
    FILTER_VALUES("org.geowebcache.filter.parameters.StringParameterFilter#getValues()"),
    SET_FILTER_VALUES("org.geowebcache.filter.parameters.StringParameterFilter#setValues(List)"),
    SET_FILTER_CASE("org.geowebcache.filter.parameters.StringParameterFilter#setNormalize(CaseNormalizer)"),
    FILTER_DEFAULT("org.geowebcache.filter.parameters.ParameterFilter#getDefaultValue()"),
    SET_FILTER_DEFAULT("org.geowebcache.filter.parameters.ParameterFilter#setDefaultValue(String)"),
    NEW_CASE("org.geowebcache.filter.parameters.CaseNormalizer#new(Case,Locale)"),
    UPPER_CASE("org.geowebcache.filter.parameters.CaseNormalizer$Case#UPPER"),
    READ_NOTE("org.geowebcache.storage.StorageBroker#getLayerMetadata(String,String)"),
    WRITE_NOTE("org.geowebcache.storage.StorageBroker#putLayerMetadata(String,String,String)"),
    CACHED_PARAMETERS("org.geowebcache.storage.StorageBroker#getCachedParameters(String)"),
    DROP_GRIDSET("org.geowebcache.storage.StorageBroker#deleteByGridSetId(String,String)"),
    DROP_PARAMETERS("org.geowebcache.storage.StorageBroker#deleteByParameters(String,Map)"),
    LAYER_BY_ID("~catalog.Catalog#getLayer(String)"),
    GROUP_BY_ID("~catalog.Catalog#getLayerGroup(String)"),
    GROUP_BY_NAME("~catalog.Catalog#getLayerGroupByName(String)"),
    PUBLISHED_NAME("~catalog.PublishedInfo#prefixedName()"),
    GROUP_LAYERS("~catalog.LayerGroupInfo#layers()"),
    GROUP_STYLES("~catalog.LayerGroupInfo#styles()"),
    OTHER_STYLES("~catalog.LayerInfo#getStyles()"),
    NEW_SLD_WRITER("org.geotools.xml.styling.SLDTransformer#new()"),
    WRITE_SLD("org.geotools.xml.styling.SLDTransformer#transform(Object)"),
    PARSED_STYLE("~catalog.StyleInfo#getStyle()");

    private final String signature;

    TileCacheApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

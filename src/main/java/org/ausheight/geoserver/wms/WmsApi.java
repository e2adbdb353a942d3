package org.ausheight.geoserver.wms;

import org.ausheight.geoserver.Member;

/** What the plugin uses of GeoServer's WMS. */
public enum WmsApi implements Member {
    INFO_MAP("~wms.GetFeatureInfoRequest#getGetMapRequest()"),
    INFO_LAYERS("~wms.GetFeatureInfoRequest#getQueryLayers()"),
    SET_INFO_LAYERS("~wms.GetFeatureInfoRequest#setQueryLayers(List)"),
    INFO_FORMAT("~wms.GetFeatureInfoRequest#getInfoFormat()"),
    MAP_PARAMETERS("~wms.GetMapRequest#getRawKvp()"),
    MAP_FORMAT("~wms.GetMapRequest#getFormat()"),
    MAP_BOX("~wms.GetMapRequest#getBbox()"),
    MAP_CODE("~wms.GetMapRequest#getSRS()"),
    SET_MAP_CODE("~wms.GetMapRequest#setSRS(String)"),
    SET_TILES_ORIGIN("~wms.GetMapRequest#setTilesOrigin(Point2D)"),
    FILL_IN_DEFAULTS("~wms.DefaultWebMapService#autoSetMissingProperties(GetMapRequest)"),
    ON_MAP_REQUEST("~wms.GetMapCallback#initRequest(GetMapRequest)"),
    ON_MAP_LAYER("~wms.GetMapCallback#beforeLayer(WMSMapContent,Layer)"),
    ON_MAP_CONTENT("~wms.GetMapCallback#beforeRender(WMSMapContent)"),
    ON_MAP_DRAWN("~wms.GetMapCallback#finished(WebMap)"),
    ON_MAP_FAILED("~wms.GetMapCallback#failed(Throwable)"),
    MAP_IMAGE("~wms.map.RenderedImageMap#getImage()"),
    ON_LINK("~ows.URLMangler#mangleURL(StringBuilder,StringBuilder,Map,URLType)"),
    MAP_CRS("~wms.GetMapRequest#getCrs()"),
    SET_MAP_CRS("~wms.GetMapRequest#setCrs(CoordinateReferenceSystem)"),
    MAP_LAYERS("~wms.GetMapRequest#getLayers()"),
    SET_MAP_LAYERS("~wms.GetMapRequest#setLayers(List)"),
    NEW_MAP_LAYER("~wms.MapLayerInfo#new(LayerInfo)"),
    MAP_LAYER_INFO("~wms.MapLayerInfo#getLayerInfo()"),
    MAP_LAYER_NAME("~wms.MapLayerInfo#getName()"),
    SET_MAP_LAYER_NAME("~wms.MapLayerInfo#setName(String)"),
    MAP_LAYER_STYLE("~wms.MapLayerInfo#getStyle()"),
    SET_MAP_LAYER_STYLE("~wms.MapLayerInfo#setStyle(Style)"),
    MAP_LAYER_CONSTRAINTS("~wms.MapLayerInfo#getLayerFeatureConstraints()"),
    SET_MAP_LAYER_CONSTRAINTS("~wms.MapLayerInfo#setLayerFeatureConstraints(FeatureTypeConstraint[])");

    private final String signature;

    WmsApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

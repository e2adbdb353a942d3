package org.ausheight.geoserver.wfs;

import org.ausheight.geoserver.Member;

/** What the plugin uses of GeoServer's WFS. */
public enum WfsApi implements Member {
    FIND_FEATURE_TYPE("~catalog.Catalog#getFeatureTypeByName(String,String)"),
    ENCODES_MEASURES("~catalog.FeatureTypeInfo#getEncodeMeasures()"),
    BEFORE_QUERY("~wfs.GetFeatureCallback#beforeQuerying(GetFeatureContext)"),
    QUERY("~wfs.GetFeatureContext#getQuery()"),
    QUERY_RESOURCE("~wfs.GetFeatureContext#getFeatureTypeInfo()"),
    QUERY_SOURCE("~wfs.GetFeatureContext#getFeatureSource()"),
    RESULT_COLLECTIONS("~wfs.request.FeatureCollectionResponse#getFeatures()"),
    WITH_RESOURCE(
            "~wfs.TypeInfoCollectionWrapper|~data.TypeInfoCollectionWrapper#wrap(FeatureCollection,FeatureTypeInfo)");

    private final String signature;

    WfsApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

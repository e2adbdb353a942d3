package org.ausheight.geoserver.discovery;

import java.io.OutputStream;
import java.lang.reflect.Method;
import org.ausheight.geoserver.Member;

/** What describing layers needs of GeoServer's catalog and dispatcher. */
enum DiscoveryApi implements Member {
    FIND_RESOURCE("~catalog.Catalog#getResourceByName(String,String,Class)"),
    MODIFIED("~catalog.CatalogInfo#getDateModified()"),
    NATIVE_NAME("~catalog.ResourceInfo#getNativeName()"),
    EXTENT("~catalog.ResourceInfo#getLatLonBoundingBox()"),
    BAND_UNIT("~catalog.CoverageDimensionInfo#getUnit()"),
    WORKSPACE_NAME("~catalog.WorkspaceInfo#getName()"),
    LOCAL_WORKSPACE("~ows.LocalWorkspace#get()"),
    REPLY_HEADERS("~ows.Response#getHeaders(Object,Operation)"),
    /** Or an overload of it: where it is final, as for DescribeFeatureType, a subclass sees only the one that it calls. */
    ANY_WRITE("~ows.Response#write(Object,OutputStream,Operation)") {
        @Override
        public boolean is(Method method) {
            return method.getName().equals("write")
                    && method.getParameterCount() == 3
                    && method.getParameterTypes()[1] == OutputStream.class;
        }
    },
    ON_RESET("~config.impl.GeoServerLifecycleHandler#onReset()"),
    ON_RELOAD("~config.impl.GeoServerLifecycleHandler#onReload()");

    private final String signature;

    DiscoveryApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

package org.ausheight.geoserver.admin;

import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Member;

/** What this package needs of GeoServer and Wicket. Each hook names its own few, so that it is on or off by itself. */
enum AdminApi implements Member {
    IS_ADMINISTRATOR("~security.GeoServerSecurityManager#checkAuthenticationForAdminRole()"),

    NEW_STATUS("~platform.ModuleStatusImpl#new(String,String,String)"),
    SET_VERSION("~platform.ModuleStatusImpl#setVersion(String)"),
    STATUS_MESSAGE("~platform.ModuleStatus#getMessage()"),

    RESOURCES("~catalog.Catalog#getResources(Class)"),
    IS_ENABLED("~catalog.ResourceInfo#enabled()"),
    KEYWORDS("~catalog.ResourceInfo#getKeywords()"),
    KEYWORD_TEXT("~catalog.KeywordInfo#getValue()"),
    VALIDATE("~catalog.CatalogValidator#validate(ResourceInfo,boolean)"),
    SET_STORE_URL("~catalog.CoverageStoreInfo#setURL(String)"),
    STORE_URL("~catalog.CoverageStoreInfo#getURL()"),

    ADD_LISTENER("~catalog.Catalog#addListener(CatalogListener)"),
    BEFORE_ADDING("~catalog.event.CatalogListener#handlePreAddEvent(CatalogBeforeAddEvent)"),
    EVENT_SOURCE("~catalog.event.CatalogEvent#getSource()"),
    FACTORY("~catalog.Catalog#getFactory()"),
    NEW_STYLE("~catalog.CatalogFactory#createStyle()"),
    FIND_STYLE("~catalog.Catalog#getStyleByName(String)"),
    ADD_STYLE("~catalog.Catalog#add(StyleInfo)"),
    STYLE_NAME("~catalog.StyleInfo#prefixedName()"),
    SET_STYLE_NAME("~catalog.StyleInfo#setName(String)"),
    SET_STYLE_FILE("~catalog.StyleInfo#setFilename(String)"),
    SET_DEFAULT_STYLE("~catalog.LayerInfo#setDefaultStyle(StyleInfo)"),
    DATA_FILE("~platform.GeoServerResourceLoader#get(String)"),
    FILE_EXISTS("~platform.resource.Resources#exists(Resource)"),
    WRITE_FILE("~platform.resource.Resource#setContents(byte[])"),

    HOME_CONTENT("~web.GeoServerHomePageContentProvider#getPageBodyComponent(String)"),
    NEW_LABEL("org.apache.wicket.markup.html.basic.Label#new(String,Serializable)"),
    SET_ESCAPING("org.apache.wicket.Component#setEscapeModelStrings(boolean)"),
    REQUEST_CYCLE("org.apache.wicket.request.cycle.RequestCycle#get()"),
    URL_RENDERER("org.apache.wicket.request.cycle.RequestCycle#getUrlRenderer()"),
    RELATIVE_URL("org.apache.wicket.request.UrlRenderer#renderContextRelativeUrl(String)"),

    NEW_PANEL("~web.data.resource.DataStorePanelInfo#new()"),
    SET_PANEL_ID("~web.data.resource.DataStorePanelInfo#setId(String)"),
    SET_PANEL_FORMAT("~web.data.resource.DataStorePanelInfo#setFactoryClass(Class)"),
    SET_PANEL_CLASS("~web.data.resource.DataStorePanelInfo#setComponentClass(Class)"),
    SET_ICON_BASE("~web.data.resource.DataStorePanelInfo#setIconBase(Class)"),
    SET_ICON("~web.data.resource.DataStorePanelInfo#setIcon(String)"),
    FOLDER_PANEL("~web.data.store.raster.DirectoryRasterEditPanel#new(String,Form)"),
    FILE_PANEL("~web.data.store.raster.FileRasterEditPanel#new(String,Form)"),
    INITIALIZERS("~web.GeoServerApplication#getComponentInitializationListeners()"),
    ADD_INITIALIZER("org.apache.wicket.util.listener.ListenerCollection#add(Object)"),
    ON_INITIALIZE("org.apache.wicket.application.IComponentInitializationListener#onInitialize(Component)"),
    MODEL_OBJECT("org.apache.wicket.Component#getDefaultModelObject()"),
    CONSOLE("~web.demo.ReprojectPage#new(PageParameters)"),
    INFORM("org.apache.wicket.Component#info(Serializable)"),

    ON_PAGE_BEGUN("~web.WicketCallback#onBeginRequest()"),
    ON_PAGE_ENDED("~web.WicketCallback#onEndRequest()");

    private final String signature;

    AdminApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }

    /** Whether this thread's user has the full administrator's role, which a workspace's administrator lacks. */
    static boolean isAdministrator() {
        return (Boolean) IS_ADMINISTRATOR.get(DispatcherApi.BEAN.get(null, "authenticationManager"));
    }
}

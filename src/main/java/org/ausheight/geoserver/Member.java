package org.ausheight.geoserver;

import static org.ausheight.geoserver.Member.Service.ALL;
import static org.ausheight.geoserver.Member.Service.CATALOG;
import static org.ausheight.geoserver.Member.Service.WCS;
import static org.ausheight.geoserver.Member.Service.WFS;
import static org.ausheight.geoserver.Member.Service.WMS;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every member of GeoServer and Spring that the plugin calls or implements, with the service that needs it. Parameters
 * are given by their simple names, and {@code ~} is {@code org.geoserver.}. A class that has
 * moved between versions has each of its names, separated by {@code |}.
 */
public enum Member {
    ADD_BEAN(ALL, "org.springframework.beans.factory.config.SingletonBeanRegistry#registerSingleton(String,Object)"),
    ON_EVENT(ALL, "org.springframework.context.ApplicationListener#onApplicationEvent(ApplicationEvent)"),
    BEAN(ALL, "~platform.GeoServerExtensions#bean(String)"),
    DATA_DIRECTORY(ALL, "~platform.GeoServerResourceLoader#getBaseDirectory()"),
    PRIORITY(ALL, "~platform.ExtensionPriority#getPriority()"),
    NEW_EXCEPTION(ALL, "~platform.ServiceException#new(String,String,String)"),
    ON_SERVICE(ALL, "~ows.DispatcherCallback#serviceDispatched(Request,Service)"),
    ON_OPERATION(ALL, "~ows.DispatcherCallback#operationDispatched(Request,Operation)"),
    ON_RESULT(ALL, "~ows.DispatcherCallback#operationExecuted(Request,Operation,Object)"),
    ON_RESPONSE(ALL, "~ows.DispatcherCallback#responseDispatched(Request,Operation,Object,Response)"),
    ON_FINISHED(ALL, "~ows.DispatcherCallback#finished(Request)"),
    PARAMETERS(ALL, "~ows.Request#getKvp()"),
    RAW_PARAMETERS(ALL, "~ows.Request#getRawKvp()"),
    OPERATION_NAME(ALL, "~ows.Request#getRequest()"),
    BODY(ALL, "~ows.Request#getInput()"),
    SET_BODY(ALL, "~ows.Request#setInput(BufferedReader)"),
    SET_ERROR(ALL, "~ows.Request#setError(Throwable)"),
    SERVICE_ID(ALL, "~platform.Service#getId()"),
    SERVICE_VERSION(ALL, "~platform.Service#getVersion()"),
    OPERATION_SERVICE(ALL, "~platform.Operation#getService()"),
    OPERATION_ARGUMENTS(ALL, "~platform.Operation#getParameters()"),

    LAYER_RESOURCE(CATALOG, "~catalog.LayerInfo#getResource()"),
    RESOURCE_NAME(CATALOG, "~catalog.ResourceInfo#prefixedName()"),
    RESOURCE_KEYWORDS(CATALOG, "~catalog.ResourceInfo#keywordValues()"),
    DECLARED_CRS(CATALOG, "~catalog.ResourceInfo#getCRS()"),
    NATIVE_CRS(CATALOG, "~catalog.ResourceInfo#getNativeCRS()"),
    PROJECTION_POLICY(CATALOG, "~catalog.ResourceInfo#getProjectionPolicy()"),
    FEATURE_SOURCE(CATALOG, "~catalog.FeatureTypeInfo#getFeatureSource(ProgressListener,Hints)"),
    FEATURE_TYPE(CATALOG, "~catalog.FeatureTypeInfo#getFeatureType()"),
    REPROJECT_HINT(CATALOG, "~catalog.ResourcePool#REPROJECT"),
    COVERAGE_READER(CATALOG, "~catalog.CoverageInfo#getGridCoverageReader(ProgressListener,Hints)"),

    FIND_FEATURE_TYPE(WFS, "~catalog.Catalog#getFeatureTypeByName(String,String)"),
    ENCODES_MEASURES(WFS, "~catalog.FeatureTypeInfo#getEncodeMeasures()"),
    BEFORE_QUERY(WFS, "~wfs.GetFeatureCallback#beforeQuerying(GetFeatureContext)"),
    QUERY(WFS, "~wfs.GetFeatureContext#getQuery()"),
    QUERY_RESOURCE(WFS, "~wfs.GetFeatureContext#getFeatureTypeInfo()"),
    QUERY_SOURCE(WFS, "~wfs.GetFeatureContext#getFeatureSource()"),
    RESULT_COLLECTIONS(WFS, "~wfs.request.FeatureCollectionResponse#getFeatures()"),
    WITH_RESOURCE(
            WFS,
            "~wfs.TypeInfoCollectionWrapper|~data.TypeInfoCollectionWrapper#wrap(FeatureCollection,FeatureTypeInfo)"),
    WRITE_RESPONSE(WFS, "~ows.Response#write(Object,OutputStream,Operation)"),
    NEW_SUBCLASSER(WFS, "org.springframework.aop.framework.ProxyFactory#new(Object)"),
    SUBCLASS_TARGET(WFS, "org.springframework.aop.framework.ProxyFactory#setProxyTargetClass(boolean)"),
    ADD_ADVICE(WFS, "org.springframework.aop.framework.ProxyFactory#addAdvice(Advice)"),
    MAKE_SUBCLASS(WFS, "org.springframework.aop.framework.ProxyFactory#getProxy()"),
    BEFORE_METHOD(WFS, "org.springframework.aop.MethodBeforeAdvice#before(Method,Object[],Object)"),

    FIND_COVERAGE(WCS, "~catalog.Catalog#getCoverageByName(String)"),
    FIND_COVERAGE_BY_ID(WCS, "~wcs2_0.util.NCNameResourceCodec#getCoverage(Catalog,String)"),
    IS_AVAILABLE(WCS, "~wcs.responses.CoverageResponseDelegate#isAvailable()"),
    CAN_PRODUCE(WCS, "~wcs.responses.CoverageResponseDelegate#canProduce(String)"),
    OUTPUT_FORMATS(WCS, "~wcs.responses.CoverageResponseDelegate#getOutputFormats()"),
    MIME_TYPE(WCS, "~wcs.responses.CoverageResponseDelegate#getMimeType(String)"),
    FILE_EXTENSION(WCS, "~wcs.responses.CoverageResponseDelegate#getFileExtension(String)"),
    CONFORMANCE_CLASS(WCS, "~wcs.responses.CoverageResponseDelegate#getConformanceClass(String)"),
    ENCODE(WCS, "~wcs.responses.CoverageResponseDelegate#encode(GridCoverage2D,String,Map,OutputStream)"),

    INFO_MAP(WMS, "~wms.GetFeatureInfoRequest#getGetMapRequest()"),
    INFO_LAYERS(WMS, "~wms.GetFeatureInfoRequest#getQueryLayers()"),
    SET_INFO_LAYERS(WMS, "~wms.GetFeatureInfoRequest#setQueryLayers(List)"),
    MAP_CRS(WMS, "~wms.GetMapRequest#getCrs()"),
    SET_MAP_CRS(WMS, "~wms.GetMapRequest#setCrs(CoordinateReferenceSystem)"),
    MAP_LAYERS(WMS, "~wms.GetMapRequest#getLayers()"),
    SET_MAP_LAYERS(WMS, "~wms.GetMapRequest#setLayers(List)"),
    NEW_MAP_LAYER(WMS, "~wms.MapLayerInfo#new(LayerInfo)"),
    MAP_LAYER_INFO(WMS, "~wms.MapLayerInfo#getLayerInfo()"),
    MAP_LAYER_NAME(WMS, "~wms.MapLayerInfo#getName()"),
    SET_MAP_LAYER_NAME(WMS, "~wms.MapLayerInfo#setName(String)"),
    MAP_LAYER_STYLE(WMS, "~wms.MapLayerInfo#getStyle()"),
    SET_MAP_LAYER_STYLE(WMS, "~wms.MapLayerInfo#setStyle(Style)"),
    MAP_LAYER_CONSTRAINTS(WMS, "~wms.MapLayerInfo#getLayerFeatureConstraints()"),
    SET_MAP_LAYER_CONSTRAINTS(WMS, "~wms.MapLayerInfo#setLayerFeatureConstraints(FeatureTypeConstraint[])");

    /** The parts of GeoServer that are hooked, each of which fits or not by itself. */
    public enum Service {
        /** The dispatcher, without which a request cannot even be refused. */
        ALL,
        /** The layers, without which no service converts. */
        CATALOG,
        WFS,
        WCS,
        WMS;

        public static Optional<Service> withId(String id) {
            return Stream.of(WFS, WCS, WMS)
                    .filter(service -> service.name().equalsIgnoreCase(id))
                    .findFirst();
        }
    }

    private record Bound(Class<?> owner, AccessibleObject member) {}

    private static final Map<Member, Bound> BOUND = new ConcurrentHashMap<>();

    private final Service service;
    private final String signature;

    Member(Service service, String signature) {
        this.service = service;
        this.signature = signature.replace("~", "org.geoserver.");
    }

    /** What a service needs and this server lacks. */
    public static List<String> missing(Service service) {
        return Arrays.stream(values())
                .filter(member -> member.service == service && !member.exists())
                .map(member -> member.signature)
                .toList();
    }

    private boolean exists() {
        try {
            bound();
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    /** The class or interface in which it is looked up. */
    Class<?> owner() {
        return bound().owner;
    }

    public boolean isOn(@Nullable Object target) {
        return owner().isInstance(target);
    }

    /** Whether a proxy's caller means this method. */
    public boolean is(Method method) {
        return bound().member instanceof Method own
                && own.getName().equals(method.getName())
                && Arrays.equals(own.getParameterTypes(), method.getParameterTypes());
    }

    /** Calls it. The target is null for a constructor, a static method or a constant. */
    @Nullable
    public Object call(@Nullable Object target, @Nullable Object... arguments) {
        try {
            AccessibleObject member = bound().member;
            if (member instanceof Field constant) {
                return constant.get(null);
            }
            return member instanceof Method method
                    ? method.invoke(target, arguments)
                    : ((Constructor<?>) member).newInstance(arguments);
        } catch (InvocationTargetException e) {
            // GeoServer knows a denial of access by the exception's type, so unchecked ones pass as they are.
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(signature, e);
        }
    }

    /** Calls one that never gives null. */
    public Object get(@Nullable Object target, @Nullable Object... arguments) {
        return Objects.requireNonNull(call(target, arguments), signature);
    }

    @SuppressWarnings("unchecked")
    public List<Object> list(Object target) {
        return (List<Object>) get(target);
    }

    @SuppressWarnings("unchecked")
    public Map<String, Object> map(Object target) {
        Object map = call(target);
        return map == null ? Map.of() : (Map<String, Object>) map;
    }

    private Bound bound() {
        return BOUND.computeIfAbsent(this, Member::bind);
    }

    private static Class<?> load(String names) throws ClassNotFoundException {
        String[] firstAndRest = names.split("\\|", 2);
        try {
            return Class.forName(firstAndRest[0], false, Member.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            if (firstAndRest.length == 1) {
                throw e;
            }
            return load(firstAndRest[1]);
        }
    }

    private Bound bind() {
        List<String> parts = List.of(signature.split("[#(),]"));
        List<String> parameters = parts.subList(2, parts.size());
        try {
            Class<?> owner = load(parts.get(0));
            if (!signature.endsWith(")")) {
                return new Bound(owner, owner.getField(parts.get(1)));
            }
            Stream<Executable> named = parts.get(1).equals("new")
                    ? Arrays.stream(owner.getConstructors())
                    : Arrays.<Executable>stream(owner.getMethods())
                            .filter(method -> method.getName().equals(parts.get(1)));
            return named.filter(candidate -> Arrays.stream(candidate.getParameterTypes())
                            .map(Class::getSimpleName)
                            .toList()
                            .equals(parameters))
                    .findFirst()
                    .map(executable -> new Bound(owner, executable))
                    .orElseThrow(NoSuchMethodException::new);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new IllegalStateException("This server has no " + signature, e);
        }
    }
}

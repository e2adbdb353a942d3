package org.ausheight.geoserver;

/** The dispatcher and Spring's context, without which a request cannot even be refused. */
public enum DispatcherApi implements Member {
    ADD_BEAN("org.springframework.beans.factory.config.SingletonBeanRegistry#registerSingleton(String,Object)"),
    ON_EVENT("org.springframework.context.ApplicationListener#onApplicationEvent(ApplicationEvent)"),
    BEAN("~platform.GeoServerExtensions#bean(String)"),
    DATA_DIRECTORY("~platform.GeoServerResourceLoader#getBaseDirectory()"),
    PRIORITY("~platform.ExtensionPriority#getPriority()"),
    NEW_EXCEPTION("~platform.ServiceException#new(String,String,String)"),
    ON_SERVICE("~ows.DispatcherCallback#serviceDispatched(Request,Service)"),
    ON_OPERATION("~ows.DispatcherCallback#operationDispatched(Request,Operation)"),
    ON_RESULT("~ows.DispatcherCallback#operationExecuted(Request,Operation,Object)"),
    ON_RESPONSE("~ows.DispatcherCallback#responseDispatched(Request,Operation,Object,Response)"),
    ON_FINISHED("~ows.DispatcherCallback#finished(Request)"),
    PARAMETERS("~ows.Request#getKvp()"),
    RAW_PARAMETERS("~ows.Request#getRawKvp()"),
    OPERATION_NAME("~ows.Request#getRequest()"),
    BODY("~ows.Request#getInput()"),
    SET_BODY("~ows.Request#setInput(BufferedReader)"),
    SET_ERROR("~ows.Request#setError(Throwable)"),
    SERVICE_ID("~platform.Service#getId()"),
    SERVICE_VERSION("~platform.Service#getVersion()"),
    OPERATION_ID("~platform.Operation#getId()"),
    OPERATION_SERVICE("~platform.Operation#getService()"),
    OPERATION_ARGUMENTS("~platform.Operation#getParameters()"),
    WRITE_RESPONSE("~ows.Response#write(Object,OutputStream,Operation)"),
    NEW_SUBCLASSER("org.springframework.aop.framework.ProxyFactory#new(Object)"),
    SUBCLASS_TARGET("org.springframework.aop.framework.ProxyFactory#setProxyTargetClass(boolean)"),
    SET_TARGET("org.springframework.aop.framework.ProxyFactory#setTargetSource(TargetSource)"),
    TARGET("org.springframework.aop.TargetSource#getTarget()"),
    TARGET_CLASS("org.springframework.aop.TargetSource#getTargetClass()"),
    ADD_ADVICE("org.springframework.aop.framework.ProxyFactory#addAdvice(Advice)"),
    MAKE_SUBCLASS("org.springframework.aop.framework.ProxyFactory#getProxy()"),
    BEFORE_METHOD("org.springframework.aop.MethodBeforeAdvice#before(Method,Object[],Object)");

    private final String signature;

    DispatcherApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

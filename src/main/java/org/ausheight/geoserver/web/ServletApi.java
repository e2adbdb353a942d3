package org.ausheight.geoserver.web;

import java.util.List;
import org.ausheight.geoserver.Member;

/** What a route needs of Spring MVC and of servlets, which are {@code javax} up to GeoServer 2.28 and {@code jakarta} after. */
public enum ServletApi implements Member {
    FIND_HANDLER("org.springframework.web.servlet.HandlerMapping#getHandler(HttpServletRequest)"),
    ORDER("org.springframework.core.Ordered#getOrder()"),
    NEW_CHAIN("org.springframework.web.servlet.HandlerExecutionChain#new(Object)"),
    HANDLE("org.springframework.web.servlet.mvc.Controller#handleRequest(HttpServletRequest,HttpServletResponse)"),
    HTTP_REQUEST("~ows.Request#getHttpRequest()"),
    HTTP_RESPONSE("~ows.Request#getHttpResponse()"),
    METHOD("@HttpServletRequest#getMethod()"),
    CONTEXT_PATH("@HttpServletRequest#getContextPath()"),
    REQUEST_URI("@HttpServletRequest#getRequestURI()"),
    QUERY_STRING("@HttpServletRequest#getQueryString()"),
    HEADER("@HttpServletRequest#getHeader(String)"),
    PARAMETERS("@HttpServletRequest#getParameterMap()"),
    INPUT("@HttpServletRequest#getInputStream()"),
    SET_STATUS("@HttpServletResponse#setStatus(int)"),
    SET_LENGTH("@HttpServletResponse#setContentLength(int)"),
    HAS_HEADER("@HttpServletResponse#containsHeader(String)"),
    SET_HEADER("@HttpServletResponse#setHeader(String,String)"),
    ADD_HEADER("@HttpServletResponse#addHeader(String,String)"),
    OUTPUT("@HttpServletResponse#getOutputStream()");

    private final String signature;

    ServletApi(String signature) {
        this.signature = signature;
    }

    /** A server may hold both APIs, so the one in use is that of Spring's own methods. */
    @Override
    public String signature() {
        if (!signature.startsWith("@")) {
            return signature;
        }
        boolean jakarta = Member.missing(List.of(HANDLE)).isEmpty()
                && HANDLE.owner()
                        .getMethods()[0]
                        .getParameterTypes()[0]
                        .getName()
                        .startsWith("jakarta");
        return (jakarta ? "jakarta" : "javax") + ".servlet.http." + signature.substring(1);
    }
}

package org.ausheight.geoserver.globe;

import org.ausheight.geoserver.Member;

/** What terrain needs of the catalog and of security. */
enum GlobeApi implements Member {
    IS_ENABLED("~catalog.LayerInfo#enabled()"),
    SAVED_PARAMETERS("~catalog.CoverageInfo#getParameters()"),
    READ_PARAMETERS("~data.util.CoverageUtils#getParameters(ParameterValueGroup,Map)"),
    HAS_PLAIN_RULES("~security.SecureCatalogImpl#isDefaultAccessManager()"),
    SECURITY_CONTEXT("org.springframework.security.core.context.SecurityContextHolder#getContext()"),
    USER("org.springframework.security.core.context.SecurityContext#getAuthentication()"),
    ANONYMOUS_USER("org.springframework.security.authentication.AnonymousAuthenticationToken#getPrincipal()");

    private final String signature;

    GlobeApi(String signature) {
        this.signature = signature;
    }

    @Override
    public String signature() {
        return signature;
    }
}

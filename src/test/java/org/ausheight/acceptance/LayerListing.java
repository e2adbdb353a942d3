package org.ausheight.acceptance;

import java.util.List;
import java.util.stream.Stream;
import org.ausheight.acceptance.Server.Reply;

/** A document that says something of a layer, and how a client asks for it. */
enum LayerListing {
    WFS_1_0("WFS", "1.0.0", "FeatureType", ""),
    WFS_1_1("WFS", "1.1.0", "FeatureType", ""),
    WFS_2_0("WFS", "2.0.0", "FeatureType", ""),
    SCHEMA_1_0("WFS", "1.0.0", "element", "typeName"),
    SCHEMA_1_1("WFS", "1.1.0", "element", "typeName"),
    SCHEMA_2_0("WFS", "2.0.0", "element", "typeNames"),
    WMS_1_1("WMS", "1.1.1", "Layer", ""),
    WMS_1_3("WMS", "1.3.0", "Layer", ""),
    WCS_1_0("WCS", "1.0.0", "CoverageOfferingBrief", ""),
    WCS_1_1("WCS", "1.1.1", "CoverageSummary", ""),
    WCS_2_0("WCS", "2.0.1", "CoverageSummary", ""),
    COVERAGE_1_0("WCS", "1.0.0", "CoverageOffering", "coverage"),
    COVERAGE_1_1("WCS", "1.1.1", "CoverageDescription", "identifiers"),
    COVERAGE_2_0("WCS", "2.0.1", "CoverageDescription", "coverageId"),
    WMTS("WMTS", "1.0.0", "Layer", "");

    final String service;
    final String version;
    private final String entry;

    /** The parameter that names the layer to describe, or "" in a request for capabilities. */
    private final String parameter;

    LayerListing(String service, String version, String entry, String parameter) {
        this.service = service;
        this.version = version;
        this.entry = entry;
        this.parameter = parameter;
    }

    boolean isCapabilities() {
        return parameter.isEmpty();
    }

    boolean listsVectors() {
        return !service.equals("WCS");
    }

    boolean listsRasters() {
        return !service.equals("WFS");
    }

    /** @param scope "" for the whole server, else a virtual service's path and a slash */
    Reply fetch(Server server, String scope, String workspace, String layer) {
        String path = scope + (this == WMTS ? "gwc/service/wmts" : "ows");
        String[] common = {"service=" + service, "version=" + version};
        if (isCapabilities()) {
            return server.get(path, ServerCheck.join(common, "request=GetCapabilities"));
        }
        return server.get(
                path,
                ServerCheck.join(
                        common,
                        "request=Describe" + (service.equals("WFS") ? "FeatureType" : "Coverage"),
                        parameter + "=" + workspace + (this == COVERAGE_2_0 ? "__" : ":") + layer));
    }

    Entry entry(Reply reply, String workspace, String layer) {
        return new Entry(ServiceXml.of(reply).entry(entry, workspace, layer));
    }

    /** What is said of one layer. */
    record Entry(ServiceXml xml) {
        /** The values of the keywords with this name. */
        List<String> said(String name) {
            List<String> separate = xml.texts("Keyword", "keyword", "appinfo");
            return (separate.isEmpty() ? xml.texts("Keywords") : separate)
                    .stream()
                            .flatMap(text -> Stream.of(text.split(", ")))
                            .filter(keyword -> keyword.startsWith(name + "="))
                            .map(keyword -> keyword.substring(name.length() + 1))
                            .toList();
        }

        /** The layer's list of CRSs, with its default first. */
        List<String> listed() {
            return xml.texts("DefaultSRS", "DefaultCRS", "OtherSRS", "OtherCRS", "SRS", "CRS", "requestResponseCRSs");
        }

        /** In that list or in its keywords. */
        List<String> crssWithHeights() {
            return Stream.concat(listed().stream(), said("height_crs").stream())
                    .filter(crs -> crs.matches(".*(AUSH.*|:(7843|4939|946[234]))"))
                    .toList();
        }
    }
}

package org.ausheight.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.ausheight.io.Text;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An {@code .aux.xml}, as GDAL and ArcGIS write it. All of it overrides the GeoTIFF that it lies beside.
 *
 * @param crs GDAL's and ArcGIS's, either of which may be absent
 * @param epoch the coordinate epoch of GDAL's, or ""
 * @param controlled whether ArcGIS has moved the image by control points or a polynomial
 * @param metadata with the first band's scale, offset, unit and description in their roles
 */
public record AuxiliaryXml(
        List<String> crs,
        String epoch,
        Optional<Placement> placement,
        boolean controlled,
        OptionalDouble nodata,
        GdalMetadata metadata) {
    static final AuxiliaryXml NONE =
            new AuxiliaryXml(List.of(), "", Optional.empty(), false, OptionalDouble.empty(), GdalMetadata.EMPTY);

    private static final String ESRI_TRANSFORM = "GeodataXform";
    private static final String ESRI_DOMAIN = "xml:ESRI";

    /** That of a raster of any format. Where there is none, it says nothing. */
    public static AuxiliaryXml beside(Path raster) throws IOException {
        return new Sidecars(raster).auxiliary();
    }

    /** What it does to the stored values. */
    public GeoTiff.Scaling scaling() throws IOException {
        return GeoTiff.checked(
                Objects.requireNonNullElse(GeoTiff.scalingIn(metadata, "its .aux.xml"), GeoTiff.Scaling.NONE));
    }

    static AuxiliaryXml parse(String xml) throws IOException {
        List<Element> root = List.of(rootOf(xml));
        List<Element> esri = root.get(0).getTagName().equals(ESRI_TRANSFORM)
                ? root
                : children(children(root, "Metadata"), ESRI_TRANSFORM);
        List<Element> band = children(root, "PAMRasterBand").stream()
                .filter(each -> each.getAttribute("band").strip().equals("1"))
                .toList();
        GdalMetadata metadata = withItems(withItems(GdalMetadata.EMPTY, root, false), band, true);
        for (String role : List.of("Scale", "Offset", "UnitType", "Description")) {
            String value = text(band, role).orElse(null);
            metadata = value == null ? metadata : metadata.withBand(role.toLowerCase(Locale.ROOT), value);
        }
        String transform = text(root, "GeoTransform").orElse(null);
        double[] n = transform == null ? null : Sidecars.six(transform.split(",", -1));
        String nodata = text(band, "NoDataValue").orElse(null);
        return new AuxiliaryXml(
                Stream.concat(text(root, "SRS").stream(), text(children(esri, "SpatialReference"), "WKT").stream())
                        .toList(),
                children(root, "SRS").stream()
                        .map(srs -> srs.getAttribute("coordinateEpoch"))
                        .findFirst()
                        .orElse(""),
                n == null ? Optional.empty() : Optional.of(new Placement(n[0], n[3], n[1], n[4], n[2], n[5], false)),
                text(esri, "SourceGCPs").or(() -> text(esri, "CoeffX")).isPresent(),
                nodata == null ? OptionalDouble.empty() : OptionalDouble.of(GdalMetadata.number(nodata)),
                metadata);
    }

    private static Element rootOf(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "100");
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The default handler prints each error as well.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(
                    "its .aux.xml, which could change its meaning, is not sound XML ("
                            + Text.oneLine(String.valueOf(e.getMessage())) + "); mend or remove that file",
                    e);
        }
    }

    private static GdalMetadata withItems(GdalMetadata earlier, List<Element> owner, boolean ofBand) {
        GdalMetadata metadata = earlier;
        for (Element group : children(owner, "Metadata")) {
            String domain = group.getAttribute("domain");
            for (Element item : domain.equals(ESRI_DOMAIN) ? List.<Element>of() : children(List.of(group), "*")) {
                metadata = item.getTagName().equals("MDI")
                        ? metadata.with(item.getAttribute("key"), domain, ofBand, item.getTextContent())
                        : metadata.with("doc", domain, ofBand, serialised(item));
            }
        }
        return metadata;
    }

    private static String serialised(Element document) {
        LSSerializer writer =
                ((DOMImplementationLS) document.getOwnerDocument().getImplementation()).createLSSerializer();
        writer.getDomConfig().setParameter("xml-declaration", false);
        writer.getDomConfig().setParameter("namespaces", false);
        return writer.writeToString(document);
    }

    private static List<Element> children(List<Element> parents, String name) {
        List<Element> found = new ArrayList<>();
        for (Element parent : parents) {
            for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
                if (child instanceof Element element
                        && (name.equals("*") || element.getTagName().equalsIgnoreCase(name))) {
                    found.add(element);
                }
            }
        }
        return found;
    }

    private static Optional<String> text(List<Element> parents, String name) {
        return children(parents, name).stream()
                .map(element -> element.getTextContent().strip())
                .filter(text -> !text.isEmpty())
                .findFirst();
    }
}

package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.ausheight.acceptance.Server.Reply;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a service's document, as the JDK's parser reads it. Names are given without their prefixes. */
record ServiceXml(Element element) {
    private static final String SCHEMA_LANGUAGE = "http://java.sun.com/xml/jaxp/properties/schemaLanguage";

    /** What OGC's schemas use of W3C's, which GeoServer does not serve. */
    private static final String XML_NAMESPACE = """
            <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace">
            <attribute name="lang" type="string"/></schema>""";

    static ServiceXml of(Reply reply) {
        return parse(reply, factory(), new DefaultHandler() {
            @Override
            public InputSource resolveEntity(String publicId, String address) {
                return new InputSource(new ByteArrayInputStream(new byte[0]));
            }
        });
    }

    /** How a document breaks the schema or DTD that it names. The server's own copies are used, and no other host. */
    static List<String> violations(Reply reply, Server server) {
        DocumentBuilderFactory factory = factory();
        factory.setValidating(true);
        if (!reply.text().contains("<!DOCTYPE")) {
            factory.setAttribute(SCHEMA_LANGUAGE, XMLConstants.W3C_XML_SCHEMA_NS_URI);
        }
        List<String> violations = new ArrayList<>();
        parse(reply, factory, new DefaultHandler() {
            @Override
            public InputSource resolveEntity(String publicId, String address) {
                return address == null ? null : copyOf(URI.create(address), server);
            }

            @Override
            public void error(SAXParseException e) {
                violations.add(e.getMessage());
            }
        });
        return violations;
    }

    private static InputSource copyOf(URI address, Server server) {
        if (address.getPath().endsWith("/xml.xsd")) {
            return new InputSource(new StringReader(XML_NAMESPACE));
        }
        // One address for each file, or its types would be defined twice.
        String path = address.getQuery() != null
                ? "ows?" + address.getRawQuery()
                : "schemas"
                        + address.getPath().replaceFirst("^.*?/schemas/", "/").replaceFirst("^/1999/", "/xlink/1999/");
        Reply copy = server.send("GET", path, "text/xml", new byte[0]);
        assertThat(copy.status()).as(copy.request()).isEqualTo(200);
        var source = new InputSource(new ByteArrayInputStream(copy.body()));
        source.setSystemId(server.url() + "/" + path);
        return source;
    }

    private static DocumentBuilderFactory factory() {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setNamespaceAware(true);
        return factory;
    }

    private static ServiceXml parse(Reply reply, DocumentBuilderFactory factory, DefaultHandler handler) {
        try {
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setEntityResolver(handler);
            parser.setErrorHandler(handler);
            return new ServiceXml(
                    parser.parse(new ByteArrayInputStream(reply.ok().body())).getDocumentElement());
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError(reply.request(), e);
        }
    }

    /** Those with any of the names, at any depth. */
    Stream<ServiceXml> all(String... names) {
        return Stream.of(names).flatMap(name -> {
            NodeList found = element.getElementsByTagNameNS("*", name);
            return IntStream.range(0, found.getLength()).mapToObj(i -> new ServiceXml((Element) found.item(i)));
        });
    }

    List<String> texts(String... names) {
        return all(names).map(found -> found.element.getTextContent().strip()).toList();
    }

    /** The element that describes a layer, whose name may have its workspace before it. */
    ServiceXml entry(String kind, String workspace, String layer) {
        String names = "(" + workspace + "(:|__))?" + layer;
        List<ServiceXml> found = all(kind)
                .filter(entry -> entry.all(kind).findAny().isEmpty())
                .filter(entry -> entry.element.getAttribute("name").equals(layer)
                        || entry.texts("Name", "name", "Identifier", "CoverageId").stream()
                                .anyMatch(name -> name.matches(names)))
                .toList();
        assertThat(found).as("entries for " + layer).hasSize(1);
        return found.get(0);
    }
}

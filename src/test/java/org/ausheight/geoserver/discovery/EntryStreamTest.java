package org.ausheight.geoserver.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.ausheight.model.Warnings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntryStreamTest {
    /** Each {@code %1$s} is where {@link #MARK} adds to it. */
    private static final String MAP = """
            <?xml version="1.0" encoding="UTF-8"?><!DOCTYPE WMT_MS_Capabilities SYSTEM "a>b.dtd"[
            <!ELEMENT Layer (Name?) > ]>
            <WMT_MS_Capabilities version='1.1.1'><!-- <Layer><Name>no</Name></Layer> -->
              <Layer><Title>All</Title>
                <Layer note="a > b">%1$s<Name>au:Uluṟu</Name><Abstract><![CDATA[</Layer> <Layer>]]></Abstract></Layer>
                <Layer><Name>group</Name>
                  <Layer>%1$s<Name>au:a&amp;b</Name><Style><Name>style</Name></Style><Empty/></Layer>
                </Layer>
              </Layer>
            </WMT_MS_Capabilities>
            """;

    private static final BiConsumer<ServiceDocument, XmlElement> MARK = (document, entry) -> entry.prepend("<Seen/>");

    private final Random random = new Random(11);

    @Test
    void onlyTheEditsChangeADocumentHoweverItIsCutUp() throws IOException {
        for (int longest = 1; longest < 700; longest += 3) {
            assertThat(new String(through(MAP.formatted("").getBytes(UTF_8), longest, MARK), UTF_8))
                    .isEqualTo(MAP.formatted("<Seen/>"));
        }
    }

    @Test
    void namesAreReadAsTextAndGroupsArePassedOver() throws IOException {
        assertThat(names(MAP.formatted(""), UTF_8)).containsExactly("au:Uluṟu", "au:a&b");
    }

    @Test
    void namesAreReadInTheDocumentsCharset() throws IOException {
        String document = """
                <?xml version="1.0" encoding="ISO-8859-1"?>
                <WMS_Capabilities><Layer><Name>au:é&#7775;&#x1E5F;</Name></Layer></WMS_Capabilities>""";
        assertThat(names(document, ISO_8859_1)).containsExactly("au:éṟṟ");
    }

    @ParameterizedTest
    @CsvSource({"au__dem, au:dem", "a__b__c, a__b:c a:b__c", "dem, dem"})
    void aCoverageIdMayMeanSeveralLayers(String id, String layers) throws IOException {
        String document = """
                <wcs:Capabilities xmlns:wcs="http://www.opengis.net/wcs/2.0">
                <wcs:CoverageSummary><wcs:CoverageId>%s</wcs:CoverageId></wcs:CoverageSummary></wcs:Capabilities>""";
        assertThat(String.join(" ", names(document.formatted(id), UTF_8))).isEqualTo(layers);
    }

    @Test
    void aSchemaNamesItsFeatureTypesAndNotTheirAttributes() throws IOException {
        assertThat(names("""
                <xsd:schema><xsd:complexType name="marksType"><xsd:element name="dem" type="xsd:int"/></xsd:complexType>
                <xsd:element name="marks" substitutionGroup="gml:_Feature" type="au:marksType"/></xsd:schema>""", UTF_8)).containsExactly("au:marks");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " \n",
                "{\"title\": \"<WMS_Capabilities><Layer></Layer>\", \"open\": \"<",
                "<ServiceExceptionReport><Layer><Name>au:dem</Name></Layer></ServiceExceptionReport>",
                "<Capabilities xmlns='urn:other'><Layer><Identifier>au:dem</Identifier></Layer></Capabilities>"
            })
    void otherRepliesPassWhole(String reply) throws IOException {
        for (int longest : new int[] {1, 5, 1000}) {
            assertThat(through(reply.getBytes(UTF_8), longest, MARK)).isEqualTo(reply.getBytes(UTF_8));
        }
    }

    @Test
    void utf16PassesWhole() throws IOException {
        for (Charset charset : List.of(UTF_16, UTF_16LE)) {
            byte[] document = MAP.formatted("").getBytes(charset);
            assertThat(through(document, 1, MARK)).isEqualTo(document);
            assertThat(through(document, 100, MARK)).isEqualTo(document);
        }
    }

    @Test
    void anEntryWhoseEditorFailsStaysAsItWasAndTheRestAreEdited() throws IOException {
        byte[] edited = through(MAP.formatted("").getBytes(UTF_8), 50, (document, entry) -> {
            MARK.accept(document, entry);
            if (entry.attribute("note").isPresent()) {
                throw new IllegalStateException("The store is gone");
            }
        });
        assertThat(new String(edited, UTF_8)).isEqualTo(MAP.formatted("<Seen/>").replaceFirst("<Seen/>", ""));
        assertThat(Warnings.recent()).anyMatch(logged -> logged.message().contains("The store is gone"));
    }

    @Test
    void onlyTheOpenEntryIsHeldBack() throws IOException {
        var sent = new ByteArrayOutputStream();
        new EntryStream(sent, MARK).write("<WMS_Capabilities><Layer></Layer> <Layer><Name>a".getBytes(UTF_8));
        assertThat(sent.toString(UTF_8)).isEqualTo("<WMS_Capabilities><Layer><Seen/></Layer> ");
    }

    private List<String> names(String document, Charset charset) throws IOException {
        List<String> names = new ArrayList<>();
        through(document.getBytes(charset), 7, (kind, entry) -> names.addAll(kind.namesIn(entry)));
        return names;
    }

    /** The stream is not closed, since GeoServer's encoders do not close it. */
    private byte[] through(byte[] document, int longestWrite, BiConsumer<ServiceDocument, XmlElement> editor)
            throws IOException {
        var sent = new ByteArrayOutputStream();
        OutputStream out = new EntryStream(sent, editor);
        int at = 0;
        while (at < document.length) {
            int length = Math.min(1 + random.nextInt(longestWrite), document.length - at);
            out.write(document, at, length);
            at += length;
        }
        return sent.toByteArray();
    }
}

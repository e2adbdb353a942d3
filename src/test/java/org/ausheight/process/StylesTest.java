package org.ausheight.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** GeoTools' SLD parser is not among the dependencies, so this checks what GeoServer would refuse a style for. */
class StylesTest {
    @Test
    void eachStyleIsNamedAfterItsFileAndItsRampAscends() throws Exception {
        File[] files = new File("styles").listFiles();
        assertThat(files).hasSize(5);
        for (File file : files) {
            Document style =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file);
            Element user = (Element) style.getElementsByTagName("UserStyle").item(0);
            assertThat(user.getElementsByTagName("Name").item(0).getTextContent() + ".sld")
                    .isEqualTo(file.getName());
            NodeList entries = style.getElementsByTagName("ColorMapEntry");
            assertThat(IntStream.range(0, entries.getLength())
                            .mapToObj(i -> Double.valueOf(((Element) entries.item(i)).getAttribute("quantity"))))
                    .as(file.getName())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }
}

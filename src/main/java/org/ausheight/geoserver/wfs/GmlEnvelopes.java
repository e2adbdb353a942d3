package org.ausheight.geoserver.wfs;

import java.io.OutputStream;
import java.util.regex.Pattern;
import org.ausheight.geoserver.LabelStream;

/** GeoServer gives a GML 3 envelope its features' dimension, and two ordinates. A client that believes it misreads the box. */
final class GmlEnvelopes {
    private static final Pattern FLAT_CORNER = Pattern.compile("(?s).*lowerCorner>\\s*\\S+\\s+[^\\s<]+\\s*<");

    private GmlEnvelopes() {}

    /** The label keeps its heights, since GDAL takes a whole reply's CRS from it. */
    static OutputStream correcting(OutputStream out) {
        return LabelStream.ofElements(
                out,
                "gml:Envelope",
                text -> FLAT_CORNER.matcher(text).matches()
                        ? text.replace("srsDimension=\"3\"", "srsDimension=\"2\"")
                        : text);
    }
}

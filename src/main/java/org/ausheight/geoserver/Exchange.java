package org.ausheight.geoserver;

import java.util.Collection;
import org.ausheight.model.HeightDatum;

/** What remains to be done for a request whose vertical CRS has been taken out. It lives as long as the request. */
public interface Exchange {
    /** The operation to run in place of the one that GeoServer chose. */
    default Object operation(Object chosen) {
        return chosen;
    }

    /** The datums of the heights in the reply, for its header. */
    Collection<HeightDatum> datums();

    /** The operation's result, with its heights converted. */
    default Object convert(Object result) {
        return result;
    }

    /** The encoder to use in place of the one that GeoServer chose. It may still change the result, to suit the format. */
    default Object encoder(Object result, Object chosen) {
        return chosen;
    }
}

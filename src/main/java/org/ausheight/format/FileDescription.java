package org.ausheight.format;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ausheight.io.Internal;
import org.ausheight.model.HeightDatum;

/**
 * What a file, or one layer of it, declares and holds. The wording of its sentences may change in any release.
 *
 * @param name the file or the layer
 * @param format such as "a GeoTIFF"
 * @param statements what it declares, each with its evidence
 * @param crs the name of its horizontal CRS, if that is settled
 * @param datum the datum of its heights, if that is settled
 * @param problems what is missing or contradictory, each with its remedy; empty if it can be converted as it is
 * @param notes what was assumed, and whatever else the user should be told
 * @param count how many cells, rows or positions have a height
 * @param lowest the least height in metres, or NaN if there is none
 * @param highest the greatest
 * @param coverage for each installed model that might convert it, the share of its positions at which that has a value
 * @param command the command line that converts it, with a word in capitals for anything that its user must supply
 */
public record FileDescription(
        String name,
        String format,
        List<Statement> statements,
        Optional<String> crs,
        Optional<HeightDatum> datum,
        List<String> problems,
        List<String> notes,
        long count,
        double lowest,
        double highest,
        Map<String, Double> coverage,
        String command) {
    /**
     * One thing that a file says.
     *
     * @param part what it is about, such as "height datum"
     * @param value what it says
     * @param evidence where it says so, such as "GeoTIFF key 4096"
     * @param understood false for what is present, but is not a value that can be converted
     */
    public record Statement(String part, String value, String evidence, boolean understood) {
        /**
         * Not for programs to call: later releases may add components.
         *
         * @hidden
         */
        @Internal
        public Statement {}
    }

    /**
     * Not for programs to call: later releases may add components.
     *
     * @hidden
     */
    @Internal
    public FileDescription {}
}

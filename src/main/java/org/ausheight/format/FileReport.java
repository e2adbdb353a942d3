package org.ausheight.format;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.io.Internal;

/**
 * What became of one file. The wording of its sentences may change in any release.
 *
 * @param input the file that was read
 * @param status whether it was converted
 * @param converted how many rows, features or cells have a converted height
 * @param missed how many were left without one; a DEM's own nodata is not counted
 * @param models the names of the models used, joined by plus signs, or ""
 * @param summary what was done, a line each
 * @param warnings what was assumed or overruled, and whatever else the user should be told
 */
public record FileReport(
        Path input,
        Status status,
        long converted,
        long missed,
        String models,
        List<String> summary,
        List<String> warnings) {
    /** Whether a file was converted. Only a folder run gives any but the first. */
    public enum Status {
        /** The output was written. */
        CONVERTED,
        /** The output was there already, labelled as this conversion, and no older than the input. */
        ALREADY_DONE,
        /** Nothing was written. The warnings say why. */
        FAILED,
        /** It has no heights, or is not what the run is for, and nothing was written for it. Any warnings say why. */
        PASSED_OVER
    }

    /**
     * Not for programs to call: later releases may add components.
     *
     * @hidden
     */
    @Internal
    public FileReport {}

    static FileReport unconverted(Path input, Status status, String... why) {
        return new FileReport(input, status, 0, 0, "", List.of(), List.of(why));
    }

    @Override
    public String toString() {
        return Stream.concat(summary.stream(), warnings.stream()).collect(Collectors.joining(System.lineSeparator()));
    }
}

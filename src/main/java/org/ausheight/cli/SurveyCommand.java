package org.ausheight.cli;

import java.nio.file.Path;
import java.util.List;
import org.ausheight.conversion.Declaration;
import org.ausheight.fieldwork.Survey;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;

/** The flags that the survey commands share. */
abstract class SurveyCommand extends Subcommand {

    /** Names that the commands read as something else. */
    private static final List<String> RESERVED = List.of("GDA2020", "GDA94", "AGD66", "AGD84", "WGS84");

    SurveyCommand() {
        super(
                Flag.OVERWRITE,
                Flag.LAT,
                Flag.LON,
                Flag.EASTING,
                Flag.NORTHING,
                Flag.ZONE,
                Flag.DELIMITER,
                Flag.DECIMAL,
                Flag.ENCODING,
                Flag.PACKED_DMS);
    }

    Survey survey(@Nullable String from) {
        return survey(from, "--from");
    }

    Survey survey(@Nullable String from, String flag) {
        Declaration given = from == null
                ? Declaration.NOTHING
                : flags.asUsage(() -> Declaration.parse(from, flag, flags::settings));
        return new Survey(flags.settings(), flags.options(), given, hasFlag("--model"), out(), err(), this::wrongUsage);
    }

    /** As opposed to a setting that comes from the environment or a file. */
    boolean hasFlag(String name) {
        return spec.commandLine().getParseResult().hasMatchedOption(name);
    }

    /** Calls it wrong usage if any of some flags was given. The reason follows the flag's name. */
    void refuse(String reason, String... names) {
        for (String name : names) {
            if (hasFlag(name)) {
                throw wrongUsage(name + " " + reason);
            }
        }
    }

    static boolean isGeoTiff(Path file) {
        return file.toString().matches("(?is).*\\.tiff?");
    }

    HeightDatum siteDatum(String name) {
        return HeightDatum.parse(name)
                .filter(datum -> datum.isSite() && !RESERVED.contains(datum.name()))
                .orElseThrow(
                        () -> wrongUsage(
                                Text.quote(name) + " cannot name a site datum. Use a letter, then up to 31"
                                        + " letters, digits or underscores, and not the name of a national datum or a world geoid."));
    }

    /** Says how a datum that has just been installed is used. */
    void tellUse(HeightDatum datum, Report report) {
        report.line(
                "Use it as",
                "--to " + datum + ", or AUSH:7844_" + datum + " and the like"
                        + (hasFlag("--grids") ? ", with the same --grids" : ""));
    }
}

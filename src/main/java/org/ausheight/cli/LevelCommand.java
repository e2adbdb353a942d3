package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.ausheight.fieldwork.LevelRun;
import org.ausheight.io.Text;
import org.ausheight.survey.levelling.CheckedLevelling;
import org.ausheight.survey.levelling.HeightSystem;
import org.ausheight.survey.levelling.LevellingClass;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Corrects, checks and adjusts a levelling network. */
@Command(
        description = "Corrects, checks and adjusts levelling, and writes each mark's height and sigma.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "SECTIONS has the columns from, to, dh, and either sigma or length (km) and class.",
            "The control has id, sigma, and one of: height; ellipsoidal_height with a position; or",
            "above_msl and sst for a tide gauge.",
            "",
            "Examples:",
            "  ausheight level sections.csv heights.csv --control control.csv",
            "  ausheight level sections.csv heights.csv --control gnss.csv --marks marks.csv --system AVWS",
            "  ausheight level sections.csv heights.csv --control control.csv --reweight --loops loops.csv"
        })
final class LevelCommand extends SurveyCommand {
    @Parameters(index = "0", paramLabel = "SECTIONS", description = "The table of sections; - is standard input.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The table of heights to write; - is standard output.")
    private Path output;

    @Option(names = "--control", required = true, paramLabel = "FILE", description = "The table of control.")
    private Path controlFile;

    @Option(
            names = "--marks",
            paramLabel = "FILE",
            description = "Positions for the corrections: id, lat, lon and, if observed, gravity.")
    private @Nullable Path marksFile;

    @Option(
            names = "--system",
            paramLabel = "NAME",
            description = "normal (or AVWS), normal-orthometric (or AHD), helmert, dynamic or none. Default, given"
                    + " positions: that of --model or the control, else normal.")
    private @Nullable String systemName;

    @Option(
            names = "--from",
            paramLabel = "CRS",
            description = "The CRS of the positions and GNSS heights. Default: GDA2020.")
    private @Nullable String from;

    @Option(
            names = "--class",
            paramLabel = "CLASS",
            description = "The class of sections that have none: LA, LB, LC, LD or one-way.")
    private @Nullable String className;

    @Option(names = "--reweight", description = "Re-weight outliers, one at a time, until none is left.")
    private boolean reweight;

    @Option(names = "--scale-sigmas", description = "Scale the heights' variances by the variance factor.")
    private boolean scaleSigmas;

    @Option(
            names = "--residuals",
            paramLabel = "FILE",
            description = "Also write every observation's residual, w, redundancy and detectable bias.")
    private @Nullable Path residualsFile;

    @Option(names = "--loops", paramLabel = "FILE", description = "Also write every loop and its misclose.")
    private @Nullable Path loopsFile;

    @Override
    public Integer call() throws IOException {
        new LevelRun(survey(from), input, controlFile, marksFile, defaultClass())
                .adjust(
                        new CheckedLevelling.Method(namedSystem(), systemName == null, reweight, scaleSigmas),
                        output,
                        residualsFile,
                        loopsFile);
        return 0;
    }

    private @Nullable HeightSystem namedSystem() {
        if (systemName == null) {
            return null;
        }
        return switch (systemName.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "")) {
            case "none" -> null;
            case "normal", "avws" -> HeightSystem.NORMAL;
            case "normalorthometric", "ahd" -> HeightSystem.NORMAL_ORTHOMETRIC;
            case "helmert", "helmertorthometric" -> HeightSystem.HELMERT;
            case "dynamic" -> HeightSystem.DYNAMIC;
            default ->
                throw wrongUsage(Text.quote(systemName)
                        + " is not a height system. Use normal, normal-orthometric, helmert, dynamic or none.");
        };
    }

    private @Nullable LevellingClass defaultClass() {
        return className == null
                ? null
                : LevellingClass.parse(className)
                        .orElseThrow(() -> wrongUsage("--class must be " + LevellingClass.CHOICES + "."));
    }
}

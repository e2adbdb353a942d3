package org.ausheight.format.table;

import java.io.IOException;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.format.Options;
import org.jspecify.annotations.Nullable;

/** The programs whose files are known by their first lines. Those that are not plain delimited text are turned into it. */
enum Program {
    RTKLIB("RTKLIB"),
    DJI("DJI"),
    METASHAPE("Metashape"),
    OPEN_DRONE_MAP("OpenDroneMap"),
    UNKNOWN("");

    static final String GEOID_ADVICE = "Metashape needs that datum's geoid among its own, to use the new CRS."
            + " 'ausheight grids export' writes one.";

    private static final Pattern DRONE_MAP_CRS =
            Pattern.compile("(?i)[ \\t]*(EPSG:\\d+(\\+\\d+)?|WGS84 UTM \\w+|\\+proj=.*)[ \\t]*[\\r\\n]");
    private static final Pattern METASHAPE_HEADER = Pattern.compile("(?:#.*\\R){0,3}# ?Label([ ,;\\t])");

    private final String name;

    Program(String name) {
        this.name = name;
    }

    static Program of(String head) {
        if (head.startsWith("%") && PosLines.isIn(head)) {
            return RTKLIB;
        } else if (MrkLines.isIn(head)) {
            return DJI;
        } else if (METASHAPE_HEADER.matcher(head).lookingAt()) {
            return METASHAPE;
        }
        return DRONE_MAP_CRS.matcher(head).lookingAt() ? OPEN_DRONE_MAP : UNKNOWN;
    }

    /** What turns each line into one with tabs between its cells, or null if the file needs no such help. */
    @Nullable
    UnaryOperator<String> translation(String head, String source, Options options) throws IOException {
        return switch (this) {
            case RTKLIB -> new PosLines(head, source, options.epochColumn() != null);
            case DJI -> new MrkLines();
            // Each of its spaces ends a cell, so a run of them is a run of empty cells.
            case METASHAPE ->
                isSingleSpaced(head) ? line -> line.startsWith("# ") ? line : line.replace(' ', '\t') : null;
            default -> null;
        };
    }

    private static boolean isSingleSpaced(String head) {
        Matcher header = METASHAPE_HEADER.matcher(head);
        return header.lookingAt()
                && head.startsWith("#Label ", header.end() - "#Label ".length())
                && !head.substring(header.end()).lines().findFirst().orElse("").matches(" .*|.*(  \\S|[,;\\t]).*");
    }

    /** The header that a translation starts with, where the file has none. */
    String addedHeader() {
        return this == DJI ? MrkLines.HEADER + "\n" : "";
    }

    @Override
    public String toString() {
        return name;
    }
}

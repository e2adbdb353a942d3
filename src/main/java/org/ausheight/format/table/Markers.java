package org.ausheight.format.table;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Tally;
import org.ausheight.format.HeightSink;
import org.ausheight.format.Job;
import org.ausheight.format.NoHeightsException;
import org.ausheight.io.Text;
import org.ausheight.io.TextCopy;
import org.ausheight.io.XmlPieces;
import org.ausheight.model.PointPath.Point;

/**
 * Metashape's XML. The {@code reference} of a marker or a camera has its x, y and z, and the chunk's own has the CRS as
 * WKT. A sensor's is a lever arm, and the chunk's transform is geocentric, so neither changes.
 */
final class Markers {
    private static final int MOST_CHARACTERS = 64 << 20;
    private static final Pattern OUR_COMMENT = Pattern.compile("<!-- (Heights: [^<>]*) -->");

    private final Job job;
    private final StringBuilder text;
    private final List<String> pieces = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    private int crs = -1;
    private int comment = -1;
    private Declaration said = Declaration.NOTHING;

    private record Place(int piece, String label, long line) {}

    Markers(Job job, TextCopy copy) throws IOException {
        this.job = job;
        text = copy.line(1);
        while (copy.extend()) {
            if (text.length() > MOST_CHARACTERS) {
                throw new IOException(job.name() + " is over the limit of " + (MOST_CHARACTERS >> 20)
                        + " MB. Export its reference as text.");
            }
        }
        XmlPieces xml = new XmlPieces(new StringReader(text.toString()), job.name());
        Deque<String> open = new ArrayDeque<>();
        long line = 1;
        for (String piece = xml.next(); piece != null; piece = xml.next()) {
            String name = XmlPieces.name(piece);
            hear(piece, Objects.requireNonNullElse(open.peek(), " "), line);
            if (name.startsWith("/")) {
                open.poll();
            } else if (!name.isEmpty() && !piece.endsWith("/>")) {
                open.push(piece);
            }
            pieces.add(piece);
            line += piece.chars().filter(c -> c == '\n').count();
        }
        if (!open.isEmpty()) {
            throw new IOException(job.name() + " is cut short. Export it again.");
        } else if (places.isEmpty()) {
            throw new NoHeightsException(job.name() + " has no marker or camera with a position.");
        }
    }

    private void hear(String piece, String parent, long line) throws IOException {
        Matcher ours = OUR_COMMENT.matcher(piece);
        if (XmlPieces.name(piece).equals("reference")
                && XmlPieces.name(parent).matches("marker|camera")
                && !XmlPieces.attribute(piece, "x").isEmpty()) {
            places.add(new Place(pieces.size(), XmlPieces.attribute(parent, "label"), line));
        } else if (ours.matches()) {
            comment = pieces.size();
            said = said.and(Remarks.hear(ours.group(1), line));
        } else if (!piece.startsWith("<") && Remarks.WKT.matcher(piece.strip()).lookingAt()) {
            if (crs >= 0 || !XmlPieces.name(parent).equals("reference")) {
                throw new IOException(job.name() + " has more than one CRS. Give its markers and cameras the chunk's,"
                        + " and export one chunk at a time.");
            }
            crs = pieces.size();
            said = said.and(Declaration.ofLabel(piece.strip().replace("&quot;", "\""), "line " + line)
                    .doubtingWgs84());
        }
    }

    private double number(Place place, String axis) throws BadRowException {
        try {
            return Numbers.parse(attribute(place, axis), new Dialect(job.name(), ',', '.', true, false));
        } catch (BadRowException e) {
            throw new BadRowException(axis + " " + e.reason());
        }
    }

    private String attribute(Place place, String name) {
        return XmlPieces.attribute(pieces.get(place.piece), name);
    }

    void describe() {
        HeightSink sink = job.layer(job.name(), said, "point");
        for (Place place : places) {
            try {
                sink.add(new HeightSink.Spot(
                        number(place, "x"),
                        number(place, "y"),
                        number(place, "z"),
                        "line",
                        place.line,
                        place.label,
                        0,
                        false));
            } catch (BadRowException e) {
                sink.miss(e.reason(), "line", place.line);
            }
        }
    }

    /** The file has no room for a second height, so it is always converted as by {@code --replace}. */
    void convert() throws IOException {
        Conversion conversion = job.conversion(job.name(), said);
        Relabelling words = new Relabelling(conversion.source(), conversion.target());
        if (!words.isInMetres()) {
            throw new IOException(
                    "Metashape would take the heights of " + job.name() + " as metres upwards. Use those.");
        }
        Tally tally = new Tally();
        for (Place place : places) {
            try {
                convert(place, conversion, tally);
            } catch (BadRowException e) {
                throw new IOException(
                        job.name() + ", line " + place.line + " (" + Text.quote(place.label) + "): " + e.reason()
                                + ". No height may stay unconverted, so nothing was written. Correct or remove it.",
                        e);
            }
        }
        relabel(words);
        job.finish(tally, "point");
        text.replace(0, text.length(), String.join("", pieces));
    }

    private void convert(Place place, Conversion conversion, Tally tally) throws BadRowException {
        boolean hasHeight = !attribute(place, "z").isEmpty();
        Point point =
                new Point().set(number(place, "x"), number(place, "y"), hasHeight ? number(place, "z") : Double.NaN);
        String reason = conversion.apply(point);
        if (reason != null) {
            throw new BadRowException(reason);
        }
        if (conversion.moves()) {
            set(place, "x", point.x, conversion.horizontalDecimals());
            set(place, "y", point.y, conversion.horizontalDecimals());
        }
        if (hasHeight) {
            set(place, "z", point.z, Conversion.HEIGHT_DECIMALS);
            tally.count(null, "line", place.line);
        }
    }

    /** Metashape writes only as many decimals as each number needs, so more do no harm. */
    private void set(Place place, String axis, double value, int leastDecimals) {
        Figure figure =
                Objects.requireNonNull(Figure.of(attribute(place, axis), '.')).with(leastDecimals, true);
        pieces.set(place.piece, XmlPieces.with(pieces.get(place.piece), axis, figure.write(figure.round(value))));
    }

    private void relabel(Relabelling words) {
        if (crs >= 0) {
            pieces.set(crs, words.rewording(said).apply(pieces.get(crs).replace("&quot;", "\"")));
        }
        String ours = crs < 0 || words.target().datum().isEllipsoidal() ? "<!-- " + words.remark() + " -->" : "";
        if (comment >= 0) {
            pieces.set(comment, ours);
        } else {
            int end = pieces.lastIndexOf("</document>");
            pieces.add(end < 0 ? pieces.size() : end, ours);
        }
        if (words.target().epoch() != null) {
            job.note(words.epochNote(job.name()));
        }
        if (!words.target().datum().isEllipsoidal()) {
            job.note(Program.GEOID_ADVICE);
        }
    }
}

package org.ausheight.export;

import java.util.ArrayList;
import java.util.List;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;

/** The two kinds of height between which a grid can be written. Its nodes are positions in the first one's frame. */
record ExportEnds(HeightCrs from, HeightCrs to, Settings settings, List<String> notes) {

    /** @throws HeightException if either is not understood, or a grid of metres over degrees cannot join them */
    static ExportEnds settle(String from, String to, Settings settings) {
        Declaration given = Declaration.parse(from, "--from", () -> settings);
        Declaration wanted = Declaration.parseTarget(to, "--to", () -> settings);
        Declaration framed =
                isWorldwide(given) && isWorldwide(wanted) && wanted.place().isEmpty()
                        ? given.with(Declaration.FRAME, Frame.WGS84, "", Declaration.Weight.ASSUMED)
                        : given.assumingFrame(wanted, settings);
        Settlement settlement = Settlement.ofPositions(framed.assumingEllipsoidal(), Settlement.Caller.FLAG);
        HeightCrs source = requireGriddable(settlement.source(), "--from");
        HeightCrs target = requireGriddable(wanted.over(source.place()), "--to");
        if (source.datum().equals(target.datum())
                && (!source.datum().isEllipsoidal()
                        || source.frame().australian() == target.frame().australian())) {
            throw new HeightException("--from and --to are taken as the same heights, " + source.datum()
                    + ", so the grid would be all zeros. For a geoid model, give --from ellipsoidal --to AHD, say.");
        }
        List<String> notes = new ArrayList<>(settlement.notes());
        if (source.place().isProjected() || target.place().isProjected()) {
            notes.add("The nodes are at longitudes and latitudes, as in any geoid file. The projection is not used.");
        }
        if (source.frame() != target.frame()) {
            notes.add("The grid changes only heights, at " + source.frame() + " positions. It does not move them to "
                    + target.frame() + ".");
        }
        return new ExportEnds(source, target, settings, List.copyOf(notes));
    }

    private static boolean isWorldwide(Declaration end) {
        return end.find(Declaration.DATUM)
                .map(datum -> datum.isEllipsoidal() || datum.isWorldGeoid())
                .orElse(true);
    }

    private static HeightCrs requireGriddable(HeightCrs end, String flag) {
        DatedFrame frame = end.datedFrame();
        if (frame.isDated() || frame.realisation() != null) {
            throw new HeightException(flag + " is in " + frame + ", in which the land moves, and a geoid file has no"
                    + " epoch. Export for GDA2020, as with --from ellipsoidal, and move positions to GDA2020 before"
                    + " using the file. For a world geoid, give just ellipsoidal and its name.");
        } else if (end.metresPerUnit() != 1) {
            throw new HeightException(flag + " is " + end + ", but geoid files hold metres upwards. Give just "
                    + end.datum() + ", and set the unit or direction in the program that uses the file.");
        } else if (end.place().frame().isEmpty()) {
            throw new HeightException(flag + " is on " + end.place()
                    + ", but a grid's nodes are in GDA2020, GDA94 or WGS 84. Give just " + end.datum()
                    + ", or a CRS on one of those.");
        }
        return end;
    }

    /** Whether the values are a datum's height above the ellipsoid, as those of a geoid model are. */
    boolean isGeoid() {
        return from.datum().isEllipsoidal() && !to.datum().isEllipsoidal();
    }

    HeightShift open() {
        return HeightShift.along(from.routeTo(to, settings), settings);
    }
}

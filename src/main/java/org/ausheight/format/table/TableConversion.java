package org.ausheight.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Job;
import org.ausheight.io.InOrder;
import org.ausheight.model.Datable;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath.Point;
import org.ausheight.model.Surface;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;

/** Adds converted heights to a table. This thread reads and writes, in order; others convert a batch each. */
final class TableConversion {
    private static final int WORKERS = Math.min(4, Runtime.getRuntime().availableProcessors());
    private static final int EPOCH_DECIMALS = 4;
    private static final int ADDED_BYTES_PER_ROW = 48;

    private final Job job;
    private final Table table;
    private final Positions positions;
    private final PointTable points;
    private final OwnSigma sigma;
    private final RowMeanings<Prepared> meanings;
    private final HeightCrs target;
    private final boolean addsPositions;
    /** Whether it records the epoch of the positions that were read, which no column has yet, and that of the new ones. */
    private final boolean addsEpoch;

    private final boolean addsTargetEpoch;
    private final TableBuffer.Style style;
    private final int width;
    private final byte[] ok;

    /** For the rows that mean one thing. {@code model} is the cell that names their models. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Prepared(Conversion conversion, byte[] model) implements Datable<Prepared> {
        @Override
        public boolean awaitsEpoch() {
            return conversion.awaitsEpoch();
        }

        @Override
        public Prepared settledAt(Epoch epoch) {
            return new Prepared(conversion.settledAt(epoch), model);
        }
    }

    private record Converted(TableBuffer rows, Tally tally) {}

    static void convert(Job job) throws IOException {
        try (PointTable points = PointTable.open(job)) {
            String output = job.output().toString().toLowerCase(Locale.ROOT);
            if (output.endsWith(".mrk")) {
                throw new IOException("The output is a table with new columns, which DJI's programs would not read."
                        + " End its name with .csv or, for a zip, unpack it and convert the folder.");
            } else if (output.endsWith(".pos")) {
                job.note(
                        "The output is a table with new columns, which RTKLIB would not read. --replace keeps the layout.");
            }
            Tally tally = new TableConversion(job, points).writeTo(job.newStream());
            points.table().notes().forEach(job::note);
            job.finish(tally, "row");
        }
    }

    TableConversion(Job job, PointTable points) throws IOException {
        this.job = job;
        table = points.table();
        positions = points.positions();
        this.points = points;
        style = table.styleFor(job.output());
        width = table.headings().size();
        ok = new TableBuffer(style).prepare("ok");
        meanings = points.meanings(job, this::prepare);
        HeightCrs source = meanings.ofTable().source();
        target = meanings.ofTable().target(job.to());
        boolean byZone = source.place().isProjected()
                && job.from()
                        .find(Declaration.PLACE)
                        .filter(HorizontalCrs::isProjected)
                        .isEmpty();
        boolean byRow = points.statements().variesByRow() && job.from().place().isEmpty();
        boolean isOtherPlace = !source.place().isSameAs(target.place()) || isOtherCode();
        addsPositions = job.to().place().isPresent()
                ? byZone || byRow || isOtherPlace
                : job.to().find(Declaration.EPOCH).isPresent();
        addsEpoch = points.statements().epochs() == null
                && (source.epoch() != null
                        || (points.statements().hasWorldWideRows()
                                && job.from().find(Declaration.EPOCH).isPresent()));
        addsTargetEpoch = addsPositions && target.epoch() != null && !target.awaitsEpoch();
        sigma = OwnSigma.find(job, table, source.datum());
    }

    /** With no epoch the world-wide frames are one. Release 1.0.0 still added positions between two 2D codes, but not for a realisation's 3D one. */
    private boolean isOtherCode() {
        int given =
                job.from().place().orElse(HorizontalCrs.geographic(Frame.WGS84)).code();
        return target.epoch() == null
                && target.frame() == Frame.WGS84
                && !target.place().isProjected()
                && given != target.place().code()
                && Stream.of(job.from(), job.to()).noneMatch(TableConversion::isRealisationIn3d);
    }

    private static boolean isRealisationIn3d(Declaration end) {
        return end.find(Declaration.DATUM).filter(HeightDatum::isEllipsoidal).isPresent()
                && end.place()
                        .flatMap(HorizontalCrs::datedFrame)
                        .map(DatedFrame::realisation)
                        .isPresent();
    }

    /** With no epoch, every world-wide frame is WGS 84's, as it has always been. */
    private String positionSuffix() {
        return target.place()
                .datedFrame()
                .map(frame -> frame.isDated() ? frame.word() : frame.frame().name())
                .map(name -> "_" + name.toLowerCase(Locale.ROOT))
                .orElse("_out");
    }

    private Prepared prepare(Settlement settlement) {
        Conversion conversion = job.conversion(settlement);
        for (Surface surface : conversion.shift().surfaces()) {
            if (surface.uncertaintyFile().isEmpty()) {
                job.note("Sigmas are empty: " + surface.name() + " has no uncertainty grid installed.");
            }
        }
        return new Prepared(
                conversion, new TableBuffer(style).prepare(conversion.shift().modelNames()));
    }

    private Tally writeTo(OutputStream out) throws IOException {
        new TableBuffer(style).header(table.headings(), addedHeadings()).drainTo(out);
        Tally tally = new Tally();
        try (InOrder<Converted> work = new InOrder<>(WORKERS, 4 * WORKERS, done -> {
            done.rows().drainTo(out);
            tally.add(done.tally());
        })) {
            for (RowBatch next = table.nextBatch(); next.size() > 0; next = table.nextBatch()) {
                RowBatch batch = next;
                work.submit(() -> convert(batch));
            }
            work.finish();
        }
        return tally;
    }

    List<String> addedHeadings() {
        List<String> added = new ArrayList<>();
        if (addsPositions) {
            String suffix = positionSuffix();
            added.add((target.place().isProjected() ? "easting" : "latitude") + suffix);
            added.add((target.place().isProjected() ? "northing" : "longitude") + suffix);
        }
        if (addsEpoch) {
            added.add(EpochColumn.HEADING);
        }
        if (addsTargetEpoch) {
            added.add("epoch" + positionSuffix());
        }
        added.add(HeightColumns.heading(target.datum(), target.metresPerUnit() == 1 ? "height" : "value"));
        added.add(HeightColumns.heading(target.datum(), "sigma"));
        added.add("model");
        added.add("status");
        return added;
    }

    private Converted convert(RowBatch batch) {
        TableBuffer out = new TableBuffer(style, batch.characters() + batch.size() * (width + ADDED_BYTES_PER_ROW));
        Tally tally = new Tally();
        Point point = new Point();
        for (int i = 0; i < batch.size(); i++) {
            Row row = batch.row(i);
            Prepared converted = add(row, point, out.copy(row, 0, width), tally, "line");
            if (converted != null) {
                out.append(converted.model).append(ok);
            }
            // Surplus cells go last, so that the added columns stay under their headings.
            out.copy(row, width, row.filledSize()).endRow();
        }
        return new Converted(out, tally);
    }

    private static double yearOf(HeightCrs end) {
        Epoch epoch = end.epoch();
        return epoch == null ? Double.NaN : epoch.year();
    }

    /** Gives a row its added cells. {@code place} is what the tally calls its line. */
    void addTo(Row row, Report.Sheet out, Tally tally, String place) {
        Prepared converted = add(row, new Point(), out, tally, place);
        if (converted != null) {
            out.text(converted.conversion.shift().modelNames()).text("ok");
        }
    }

    /** Adds all the cells of a row that has no result, and returns null. Of any other it leaves the model and status. */
    private @Nullable Prepared add(Row row, Point point, Report.Sheet out, Tally tally, String place) {
        Prepared prepared = null;
        String reason = null;
        try {
            table.checkWidth(row);
            positions.read(row, point);
            prepared = meanings.of(row);
            point.z = points.heightIn(row);
        } catch (BadRowException e) {
            reason = e.reason();
            if (prepared == null) {
                points.hearStray(row, meanings);
            }
        }
        String lost = prepared == null ? null : prepared.conversion.apply(point);
        reason = reason != null ? reason : lost;
        if (addsPositions) {
            boolean northFirst = !target.place().isProjected();
            int decimals = prepared == null ? 0 : prepared.conversion.horizontalDecimals();
            out.number(prepared == null ? Double.NaN : northFirst ? point.y : point.x, decimals);
            out.number(prepared == null ? Double.NaN : northFirst ? point.x : point.y, decimals);
        }
        if (addsEpoch) {
            out.number(prepared == null ? Double.NaN : yearOf(prepared.conversion.source()), EPOCH_DECIMALS);
        }
        if (addsTargetEpoch) {
            out.number(prepared == null ? Double.NaN : yearOf(prepared.conversion.target()), EPOCH_DECIMALS);
        }
        if (reason == null && prepared != null) {
            out.number(point.z, Conversion.HEIGHT_DECIMALS);
            out.number(sigma(row, point, prepared.conversion), Conversion.HEIGHT_DECIMALS);
        } else {
            out.number(Double.NaN, 0)
                    .number(Double.NaN, 0)
                    .number(Double.NaN, 0)
                    .text(String.valueOf(reason));
        }
        tally.count(reason, place, row.line());
        return reason == null ? prepared : null;
    }

    /** NaN unless every part of it is known. */
    private double sigma(Row row, Point point, Conversion conversion) {
        double model = conversion.shift().sigma(point.longitude, point.latitude);
        double own = sigma.of(row);
        return sigma.isGiven() || model > 0 ? Math.sqrt(own * own + model * model) : Double.NaN;
    }
}

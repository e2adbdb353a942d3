package org.ausheight.format.las;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Provenance;
import org.ausheight.format.Companions;
import org.ausheight.format.HorizontalKeys;
import org.ausheight.format.PrjFile;
import org.ausheight.format.VerticalKeys;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.raster.ScatteredPoints;
import org.ausheight.referencing.GdalWkt;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.GeoKeys;

/**
 * The records that say what a cloud's coordinates are: WKT, GeoTIFF keys, and our own, which has the provenance and the
 * epoch. A file may have any of them, so all are read, and all are replaced.
 */
final class CloudLabels {
    private static final int WKT_NUMBER = 2112;
    private static final RecordId WKT = new RecordId(RecordId.PROJECTION, WKT_NUMBER);
    private static final RecordId LIBLAS_WKT = new RecordId("liblas", WKT_NUMBER);
    private static final RecordId KEYS = new RecordId(RecordId.PROJECTION, 34_735);
    private static final RecordId OURS = new RecordId("gt-ausheight", 1);
    private static final String EPOCH = Provenance.PREFIX + "EPOCH";
    private static final Pattern VERTICAL = Pattern.compile("(?i)VERT(_CS|CS|CRS|ICALCRS)\\s*[\\[(]\\s*\"([^\"]*)");

    private final LasFile file;
    private final Map<RecordId, LasRecord> labels = new LinkedHashMap<>();
    private final List<LasRecord> texts = new ArrayList<>();
    private final Map<String, String> items = new TreeMap<>();
    private final GeoKeys keys;

    CloudLabels(LasFile file) {
        this.file = file;
        Stream.concat(file.records.stream(), file.extendedLabels.stream())
                .filter(label -> isLabel(label.id))
                .forEach(label -> {
                    labels.putIfAbsent(label.id, label);
                    // PDAL writes two quotes for want of a CRS.
                    if (isText(label.id) && !label.text().matches("('')?")) {
                        texts.add(label);
                    }
                });
        texts.sort(Comparator.comparing(label -> !label.id.equals(WKT)));
        keys = GeoKeys.of(tag -> find(new RecordId(RecordId.PROJECTION, tag))
                .map(LasRecord::payload)
                .orElse(new byte[0]));
        find(OURS).stream()
                .flatMap(ours -> ours.text().lines())
                .map(line -> line.split("=", 2))
                .filter(item -> item.length == 2)
                .forEach(item -> items.put(item[0], item[1]));
    }

    static boolean isLabel(RecordId id) {
        return isText(id) || isKeys(id) || id.equals(OURS);
    }

    /** PDAL may add WKT 2 and PROJJSON, and prefers them to the rest. */
    private static boolean isText(RecordId id) {
        return id.equals(WKT)
                || id.equals(LIBLAS_WKT)
                || id.equals(new RecordId(RecordId.PROJECTION, 4224))
                || id.equals(new RecordId("PDAL", 4225));
    }

    private static boolean isKeys(RecordId id) {
        return id.user().equals(RecordId.PROJECTION)
                && id.number() >= KEYS.number()
                && id.number() <= KEYS.number() + 2;
    }

    private Optional<LasRecord> find(RecordId id) {
        return Optional.ofNullable(labels.get(id));
    }

    /**
     * The place is that of the first label that is understood, starting with the kind that the header chooses. Another
     * contradicts it only by a code, since CRSs are spelt out in many ways. What any of them says of the heights counts.
     */
    Declaration declaration(Companions companions) throws IOException {
        List<Declaration> all = new ArrayList<>();
        texts.stream()
                .filter(text -> !text.text().startsWith("{"))
                .collect(Collectors.toMap(LasRecord::text, text -> text.id, (one, same) -> one, LinkedHashMap::new))
                .forEach((wkt, id) -> all.add(ofWkt(wkt, id.toString())));
        all.add(
                file.header.usesWkt() ? all.size() : 0,
                HorizontalKeys.read(keys).and(VerticalKeys.read(keys)).and(VerticalKeys.epoch(keys)));
        Declaration chief = all.stream()
                .filter(label -> label.find(Declaration.PLACE).isPresent())
                .findFirst()
                .orElse(null);
        Declaration said = Declaration.NOTHING;
        for (Declaration label : all) {
            said = said.and(
                    chief == null || label.equals(chief) || (isCoded(chief) && isCoded(label))
                            ? label
                            : label.without(Declaration.PLACE));
        }
        return withOurEpoch(withLikelyUnit(PrjFile.complete(said, () -> PrjFile.beside(companions))));
    }

    private static boolean isCoded(Declaration label) {
        return label.find(Declaration.PLACE).filter(place -> place.code() != 0).isPresent();
    }

    /** Some writers misplace the vertical CRS, or its brackets. It must not pass for none. */
    private static Declaration ofWkt(String wkt, String evidence) {
        Declaration said = Declaration.ofLabel(wkt, evidence);
        Matcher vertical = VERTICAL.matcher(wkt);
        return vertical.find() && said.about(Declaration.DATUM).isEmpty()
                ? said.and(VerticalKeys.named(vertical.group(2), evidence))
                : said;
    }

    private static Declaration withLikelyUnit(Declaration said) {
        double unit = said.find(Declaration.PLACE)
                .filter(HorizontalCrs::isProjected)
                .map(CloudLabels::metresPerUnit)
                .orElse(1.0);
        return unit == 1
                ? said
                : said.with(
                        Declaration.UNIT,
                        unit,
                        "The heights were taken to be in the unit of the eastings, " + Text.plain(unit)
                                + " m. If they are in metres, add that word to --from.",
                        Declaration.Weight.ASSUMED);
    }

    /** The size of a unit of x and y. */
    static double metresPerUnit(HorizontalCrs place) {
        return !place.isProjected()
                ? ScatteredPoints.METRES_PER_DEGREE
                : place.zone() != 0
                        ? 1
                        : Math.abs(HeightCrs.metresPerUnit(
                                place.crs().getCoordinateSystem().getAxis(0)));
    }

    /** Other programs carry our record along, so it counts only while the frame could have an epoch. */
    private Declaration withOurEpoch(Declaration said) {
        String epoch = items.get(EPOCH);
        boolean isFixed = said.find(Declaration.PLACE)
                .filter(place -> !place.frame().equals(Optional.of(Frame.WGS84)))
                .isPresent();
        return epoch == null || isFixed ? said : said.withEpoch(epoch, OURS.toString());
    }

    /** What our record says of the conversion that made the file. */
    Map<String, String> provenance() {
        return Provenance.collect(items::get);
    }

    /**
     * The file's variable-length records, with the conversion's target in place of each label.
     *
     * @param usesWkt whether the output's header chooses WKT
     */
    List<LasRecord> relabel(Conversion conversion, boolean usesWkt) throws IOException {
        HeightCrs target = conversion.target();
        if (target.metresPerUnit() < 0) {
            throw new HeightException(
                    "The z of a point cloud is upward, so it cannot hold depths. Convert to heights.");
        }
        Map<RecordId, LasRecord> fresh = new LinkedHashMap<>();
        if (!usesWkt || (labels.containsKey(KEYS) && file.header.usesWkt())) {
            VerticalKeys.write(HorizontalKeys.write(target.place(), keys), target)
                    .toTags()
                    .forEach((tag, values) ->
                            put(fresh, new RecordId(RecordId.PROJECTION, tag), "GeoTIFF keys", values));
        }
        for (RecordId id : List.of(WKT, LIBLAS_WKT)) {
            if (labels.containsKey(id) || (usesWkt && id.equals(WKT))) {
                put(fresh, id, "OGC WKT", terminated(GdalWkt.of(target)));
            }
        }
        Map<String, String> ours = new TreeMap<>(Provenance.after(provenance(), conversion.shift()));
        Optional.ofNullable(target.place().epoch()).ifPresent(epoch -> ours.put(EPOCH, Text.exact(epoch.year())));
        if (!ours.isEmpty()) {
            String lines = ours.entrySet().stream()
                    .map(item -> item.getKey() + "=" + Text.oneLine(item.getValue()) + "\n")
                    .collect(Collectors.joining());
            put(fresh, OURS, "How the heights were converted", terminated(lines));
        }
        List<LasRecord> records = new ArrayList<>();
        for (LasRecord old : file.records) {
            Optional.ofNullable(isLabel(old.id) ? fresh.remove(old.id) : old).ifPresent(records::add);
        }
        records.addAll(fresh.values());
        return records;
    }

    private void put(Map<RecordId, LasRecord> fresh, RecordId id, String description, byte[] payload) {
        fresh.put(id, find(id).map(old -> old.with(payload)).orElseGet(() -> new LasRecord(id, description, payload)));
    }

    private static byte[] terminated(String text) {
        return (text + '\0').getBytes(StandardCharsets.UTF_8);
    }
}

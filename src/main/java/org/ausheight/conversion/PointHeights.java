package org.ausheight.conversion;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ausheight.grid.Box;
import org.ausheight.io.JsonObject;
import org.ausheight.io.Secrecy;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Height;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Helmert;
import org.jspecify.annotations.Nullable;

/**
 * One point's height in several datums.
 *
 * @param from the datum that it was given in
 * @param results ellipsoidal, AHD and AVWS, and then any site datums
 */
public record PointHeights(
        DatedFrame frame,
        double latitude,
        double longitude,
        HeightDatum from,
        List<Result> results,
        List<String> warnings) {

    /** A height, or the reason that there is none. */
    public record Result(HeightDatum datum, @Nullable Height height, String reason) {
        /** NaN if there is none. */
        public double metres() {
            return height == null ? Double.NaN : height.metres();
        }

        /** NaN if it is unknown. */
        public double sigma() {
            return height == null ? Double.NaN : height.sigma().orElse(Double.NaN);
        }

        /** Empty if none was used. */
        public String model() {
            return height == null ? "" : height.model();
        }

        private JsonObject toJson() {
            JsonObject json = new JsonObject()
                    .putFixed("height", metres())
                    .putFixed("sigma", sigma())
                    .put("model", model().isEmpty() ? null : model())
                    .put("status", height == null ? reason : "ok");
            if (height != null) {
                height.deflection()
                        .ifPresent(tilt -> json.putFixed("xi", tilt.xi()).putFixed("eta", tilt.eta()));
            }
            return json;
        }
    }

    /** A warning may name a grid's file, and these go to a server's clients. */
    public PointHeights {
        warnings = warnings.stream().map(Secrecy::forClient).distinct().toList();
    }

    /** A point in GDA2020, with its ellipsoidal height or NaN. */
    public record OnPlate(double latitude, double longitude, double height) {}

    /** Where it is in GDA2020, if it was given at an epoch and GDA2020 reaches it. */
    public Optional<OnPlate> onPlate() {
        if (!frame.isDated() || !Box.AUSTRALIA.contains(longitude, latitude)) {
            return Optional.empty();
        }
        Helmert.Moved moved = Helmert.between(frame, DatedFrame.GDA2020).at(longitude, latitude);
        return Optional.of(
                new OnPlate(moved.latitude(), moved.longitude(), results.get(0).metres() + moved.rise()));
    }

    /** Whether it has any height but the one that was given. */
    public boolean isConverted() {
        return results.stream().anyMatch(result -> result.height != null && !result.datum.equals(from));
    }

    /** Why heights are missing, or "". */
    public String reasons() {
        return results.stream()
                .map(Result::reason)
                .filter(reason -> !reason.isEmpty())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /** What {@code ausheight point --json} prints. */
    public JsonObject toJson() {
        JsonObject heights = new JsonObject();
        results.forEach(result -> heights.put(result.datum.toString(), result.toJson()));
        JsonObject json = new JsonObject()
                .put("frame", frame.word())
                .put("latitude", latitude)
                .put("longitude", longitude);
        Epoch epoch = frame.epoch();
        if (epoch != null) {
            json.put("epoch", epoch.year());
        }
        onPlate()
                .ifPresent(moved -> json.put(
                        "gda2020",
                        new JsonObject()
                                .put("latitude", moved.latitude())
                                .put("longitude", moved.longitude())
                                .putFixed("height", moved.height())));
        return json.put("from", from.toString()).put("heights", heights).put("warnings", warnings);
    }
}

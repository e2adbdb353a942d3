package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ausheight.acceptance.Server.Reply;
import org.junit.jupiter.api.Test;

/**
 * Prints the time of capabilities for a large catalog. Run it again on the server without the plugin, to compare. It
 * resets the server's caches. With {@code -Dgeoserver.pid} it also prints a local server's processor time, which other
 * load on the machine hardly changes.
 */
class CapabilitiesTiming extends ServerCheck {
    private static final int EACH = 500;
    private static final int WARM_UP = 6;
    private static final int ROUNDS = 11;

    @Test
    void thousandLayers() throws IOException {
        publish();
        workspace.server.post("rest/reset", "").ok();
        System.out.printf("First after a reset, WMS_1_3: %.0f ms%n", millis(LayerListing.WMS_1_3));
        for (LayerListing listing :
                new LayerListing[] {LayerListing.WFS_2_0, LayerListing.WMS_1_3, LayerListing.WCS_2_0, LayerListing.WMTS
                }) {
            for (int round = 0; round < WARM_UP; round++) {
                fetch(listing);
            }
            double before = processorMillis();
            double[] millis = DoubleStream.generate(() -> millis(listing))
                    .limit(ROUNDS)
                    .sorted()
                    .toArray();
            double busy = (processorMillis() - before) / ROUNDS;
            Reply reply = fetch(listing);
            assertThat(reply.text()).contains("layer" + (EACH - 1));
            System.out.printf(
                    "%-8s median %4.0f ms, processor %4.0f ms, %5d kB, %4d layers with a datum%n",
                    listing,
                    millis[ROUNDS / 2],
                    busy,
                    reply.body().length / 1000,
                    reply.text().split("height_datum=", -1).length - 1);
        }
    }

    private static double processorMillis() {
        return Optional.ofNullable(Long.getLong("geoserver.pid"))
                .flatMap(ProcessHandle::of)
                .flatMap(server -> server.info().totalCpuDuration())
                .map(time -> (double) time.toMillis())
                .orElse(Double.NaN);
    }

    /** As many GeoTIFFs, each in a store of its own, as vector layers in one store. Half of each kind hold heights. */
    private void publish() throws IOException {
        Path[] dems = {rasters.file("EPSG:7855+5711", "Int16", false), rasters.file("EPSG:7855", "Int16", false)};
        vectors.publish(
                "table",
                GEOPACKAGE,
                "EPSG:7855",
                "POINTZ",
                "a,POINT Z (413000 5899000 1)\nb,POINT Z (414000 5900000 1)\n",
                "");
        for (int i = 0; i < EACH; i++) {
            rasters.publish("raster_layer" + i, dems[i % 2], "");
            String description = "<featureType><name>layer%d</name><nativeName>%s_table</nativeName>%s</featureType>"
                    .formatted(i, workspace.name, Workspace.keywords(i % 2 == 0 ? "AHD" : ""));
            workspace
                    .server
                    .post(workspace.rest + "/datastores/table/featuretypes", description)
                    .ok();
        }
    }

    private double millis(LayerListing listing) {
        long start = System.nanoTime();
        fetch(listing);
        return (System.nanoTime() - start) / 1e6;
    }

    /** Anonymously, since checking a password would be part of the time. */
    private Reply fetch(LayerListing listing) {
        return listing.fetch(workspace.server.anonymous(), "", "", "").ok();
    }
}

package org.ausheight.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.ausheight.geoserver.web.WebReply;

/** Cesium and MapLibre in a browser, on a page whose origin is not that of any tiles. A place is a longitude and a latitude. */
public final class Globes implements AutoCloseable {
    private final LocalSite site = new LocalSite();
    private final Browser browser;

    public Globes() {
        try {
            site.files("cesium/", External.npm("cesium").resolve("Build/Cesium"))
                    .files("maplibre/", External.npm("maplibre-gl").resolve("dist"))
                    .files(
                            "decoder/",
                            External.npm("@here/quantized-mesh-decoder").resolve("src"))
                    .at("page", request -> WebReply.text("text/html", "<!DOCTYPE html><title>Globes</title><body>"))
                    .at("globes.js", request -> {
                        try (InputStream script = Globes.class.getResourceAsStream("globes.js")) {
                            return WebReply.of("text/javascript", script.readAllBytes());
                        }
                    });
            browser = new Browser();
        } catch (RuntimeException | AssertionError e) {
            site.close();
            throw e;
        }
        browser.open(site.url("page"));
    }

    /** By {@code sampleTerrainMostDetailed}. The address is that of the folder of layer.json. */
    public double[] cesium(Object address, double[][] places) {
        return numbers(call("sampleCesium", address.toString(), places));
    }

    /** The height of the ground that Cesium draws below an eye. */
    public double drawnByCesium(Object address, double[] place, double eyeHeight) {
        return call("drawCesium", address.toString(), place, eyeHeight).doubleValue();
    }

    /** By {@code queryTerrainElevation}, from {@code terrarium} or {@code terrain-rgb} tiles of one level. */
    public double[] mapLibre(Object address, String kind, int level, double[][] places) {
        String encoding = kind.equals("terrarium") ? kind : "mapbox";
        return numbers(call("sampleMapLibre", address + kind + "/{z}/{x}/{y}.png", encoding, level, places));
    }

    /** A function of globes.js. */
    public JsonNode call(String function, Object... arguments) {
        return browser.run(
                "return import('./globes.js').then(globes => globes." + function + "(...arguments))", arguments);
    }

    /** What is not a number, such as a height that a globe lacks, is NaN. */
    public static double[] numbers(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(item -> item.isNumber() ? item.doubleValue() : Double.NaN)
                .toArray();
    }

    /** From triples of longitude, latitude and height. */
    public static double[][] places(double[] points) {
        double[][] places = new double[points.length / 3][];
        Arrays.setAll(places, i -> new double[] {points[3 * i], points[3 * i + 1]});
        return places;
    }

    public static double[] heights(double[] points) {
        return IntStream.range(0, points.length / 3)
                .mapToDouble(i -> points[3 * i + 2])
                .toArray();
    }

    @Override
    public void close() {
        try (site) {
            browser.close();
        }
    }
}

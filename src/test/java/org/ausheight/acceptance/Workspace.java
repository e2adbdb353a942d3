package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** The suite's own workspace on the server. It is made once, and removed with all that is in it when the run ends. */
final class Workspace implements AutoCloseable {
    final String name = "ausheight" + UUID.randomUUID().toString().substring(0, 8);
    final String namespace = "urn:" + name;
    final String rest = "rest/workspaces/" + name;
    final Server server;
    final Path scratch;
    final Reference reference;
    final VectorLayers vectors = new VectorLayers(this);
    final RasterLayers rasters = new RasterLayers(this);
    private final List<Runnable> undo = new ArrayList<>();

    /** Hands the workspace to each test class's constructor. */
    static final class Resolver implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Workspace.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(Workspace.class);
        }
    }

    Workspace() throws IOException {
        String url = required("geoserver.url").replaceAll("/+$", "");
        String password = System.getenv().getOrDefault("GEOSERVER_PASSWORD", "geoserver");
        server = new Server(url, System.getProperty("geoserver.user", "admin") + ":" + password);
        Path grids = Path.of(required("geoserver.grids"));
        server.post(
                        "rest/namespaces",
                        "<namespace><prefix>%s</prefix><uri>%s</uri></namespace>".formatted(name, namespace))
                .ok();
        scratch = Files.createTempDirectory("acceptance");
        reference = new Reference(grids, scratch);
    }

    private static String required(String property) {
        return Objects.requireNonNull(System.getProperty(property), "Give -D" + property + "; see docs/geoserver.md");
    }

    /** The database that GDAL and the server both reach, as libpq's keywords. Tests that need one skip without. */
    static String postgis() {
        String connection = System.getProperty("geoserver.postgis");
        assumeTrue(connection != null, "Skipped, no -Dgeoserver.postgis");
        return connection;
    }

    /** For tests that touch the whole server, and so are not for a busy one. */
    static void assumeWholeServer() {
        assumeTrue(Boolean.getBoolean("geoserver.reload"), "Skipped, no -Dgeoserver.reload=true");
    }

    /** Runs a check while a file of {@code user_projections} has some content, and then puts back what was there. */
    void withGridFile(String file, byte[] content, Check check) throws Exception {
        String path = "rest/resource/user_projections/" + file;
        Reply before = server.get(path);
        server.send("PUT", path, "application/octet-stream", content).ok();
        try {
            check.run();
        } finally {
            (before.status() == 200
                            ? server.send("PUT", path, "application/octet-stream", before.body())
                            : server.delete(path))
                    .ok();
        }
    }

    /** A site datum over the DEMs that lies a fixed distance above the ellipsoid. */
    byte[] siteDatum(double separation) throws IOException {
        Path grid = folder().resolve("site.tif");
        External.run(
                "gdal_create",
                "-outsize",
                1024,
                1024,
                "-ot",
                "Float32",
                "-burn",
                separation,
                "-a_srs",
                "EPSG:7844",
                "-a_ullr",
                145.9,
                -36.9,
                148.9,
                -39.9,
                "-mo",
                "site_datum_format=1",
                "-co",
                "TILED=YES",
                "-co",
                "COMPRESS=DEFLATE",
                grid);
        return Files.readAllBytes(grid);
    }

    /** The same with zeros in the block that covers the DEMs. */
    byte[] damagedSiteDatum(double separation) throws IOException {
        byte[] bytes = siteDatum(separation);
        // GDAL writes the blocks in order, each with zlib's header.
        int offset = new String(bytes, ISO_8859_1)
                .indexOf("\u0078\u009c", new String(bytes, ISO_8859_1).indexOf("</GDALMetadata>"));
        Arrays.fill(bytes, offset + 8, offset + 72, (byte) 0);
        return bytes;
    }

    /** A name for a site datum that no other run has. */
    String site() {
        return name.toUpperCase(Locale.ROOT);
    }

    /** Lets only administrators read one of its layers. */
    void restrict(String layer) {
        String rule = name + "." + layer + ".r";
        server.post("rest/security/acl/layers", "<rules><rule resource=\"" + rule + "\">ADMIN</rule></rules>")
                .ok();
        // Some versions drop a layer's rules with the layer.
        onClose(() -> server.delete("rest/security/acl/layers/" + rule));
    }

    void onClose(Runnable action) {
        undo.add(action);
    }

    /** A request to the workspace's own endpoint, so that its own service settings apply. */
    Reply ows(String... parameters) {
        return server.get(name + "/ows", parameters);
    }

    Reply post(String xml) {
        return server.post(name + "/ows", xml);
    }

    /** Runs a check while the workspace has its own settings for a service. */
    void withSettings(String service, String settings, Check check) throws Exception {
        String path = "rest/services/" + service + "/workspaces/" + name + "/settings";
        String global =
                server.get("rest/services/" + service + "/settings.xml").ok().text();
        String own = global.replaceAll("<id>.*?</id>", "")
                .replaceAll("(?s)<(" + settings.split("[<>]")[1] + ")>.*</\\1>", "");
        server.put(path, own.replace("</" + service + ">", settings + "</" + service + ">"))
                .ok();
        try {
            check.run();
        } finally {
            server.delete(path).ok();
        }
    }

    interface Check {
        void run() throws Exception;
    }

    /** Publishes a style of one rule, and returns its name. */
    String style(String transformation, String rule) {
        String style = "style" + UUID.randomUUID().toString().substring(0, 8);
        String sld = """
                <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld"
                    xmlns:ogc="http://www.opengis.net/ogc"><NamedLayer><Name>x</Name><UserStyle>
                <FeatureTypeStyle>%s<Rule>%s</Rule></FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>
                """.formatted(transformation, rule);
        return style(style, sld.getBytes(UTF_8));
    }

    String style(String style, byte[] sld) {
        server.send("POST", rest + "/styles?raw=true&name=" + style, "application/vnd.ogc.sld+xml", sld)
                .ok();
        return name + ":" + style;
    }

    static String keywords(String heightDatum) {
        return heightDatum.isEmpty() ? "" : "<keywords><string>height_datum=" + heightDatum + "</string></keywords>";
    }

    static String entries(Map<String, String> parameters) {
        StringBuilder xml = new StringBuilder();
        parameters.forEach(
                (key, value) -> xml.append("<entry key=\"%s\"><![CDATA[%s]]></entry>".formatted(key, value)));
        return xml.toString();
    }

    Path folder() throws IOException {
        return Files.createTempDirectory(scratch, "files");
    }

    Path save(Reply reply, String file) throws IOException {
        return Files.write(folder().resolve(file), reply.ok().body());
    }

    Path zip(Path folder) throws IOException {
        Path zip = folder().resolve("upload.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
                Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                out.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, out);
            }
        }
        return zip;
    }

    @Override
    public void close() throws IOException {
        server.delete(rest + "?recurse=true").ok();
        // Absent when no test uploaded a file.
        server.delete("rest/resource/data/" + name);
        undo.forEach(Runnable::run);
        PathUtils.deleteDirectory(scratch);
    }
}

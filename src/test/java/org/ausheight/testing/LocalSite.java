package org.ausheight.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;

/** Serves endpoints and files on loopback, below a root as GeoServer does. The first route that matches answers. */
public final class LocalSite implements AutoCloseable {
    private static final String ROOT = "/geoserver/";
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html;charset=UTF-8",
            "js", "text/javascript;charset=UTF-8",
            "mjs", "text/javascript;charset=UTF-8",
            "css", "text/css",
            "json", "application/json",
            "png", "image/png",
            "svg", "image/svg+xml",
            "wasm", "application/wasm");

    private final List<Map.Entry<Pattern, Endpoint>> routes = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public LocalSite() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(ROOT, this::handle);
        server.createContext("/favicon.ico", exchange -> send(new WebReply(204, Map.of(), new byte[0]), exchange));
        server.setExecutor(threads);
        server.start();
    }

    /** As {@code Mount.at}: the pattern matches a whole path below the root. */
    public LocalSite at(String paths, Endpoint endpoint) {
        routes.add(Map.entry(Pattern.compile(paths), endpoint));
        return this;
    }

    /** Serves a folder's files below a prefix, such as {@code cesium/}. */
    public LocalSite files(String prefix, Path folder) {
        Path top = folder.toAbsolutePath().normalize();
        return at(Pattern.quote(prefix) + ".+", request -> {
            Path file = top.resolve(request.path().substring(prefix.length())).normalize();
            String extension = request.path().substring(request.path().lastIndexOf('.') + 1);
            return file.startsWith(top) && Files.isRegularFile(file)
                    ? WebReply.of(TYPES.getOrDefault(extension, "application/octet-stream"), Files.readAllBytes(file))
                    : WebReply.error(404, "No such file.");
        });
    }

    /** The address of a path below the root. */
    public URI url(String path) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + ROOT + path);
    }

    private void handle(HttpExchange exchange) throws IOException {
        WebRequest request = new WebRequest(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getPath().substring(ROOT.length()),
                Objects.toString(exchange.getRequestURI().getRawQuery(), ""),
                name -> Optional.ofNullable(exchange.getRequestHeaders().getFirst(name)),
                exchange::getRequestBody);
        Endpoint endpoint = routes.stream()
                .filter(route -> route.getKey().matcher(request.path()).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(unknown -> WebReply.error(404, "No such route."));
        send(endpoint.reply(request), exchange);
    }

    private static void send(WebReply reply, HttpExchange exchange) throws IOException {
        try (exchange) {
            reply.headers().forEach(exchange.getResponseHeaders()::set);
            boolean empty =
                    reply.body().length == 0 || exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(reply.status(), empty ? -1 : reply.body().length);
            if (!empty) {
                exchange.getResponseBody().write(reply.body());
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}

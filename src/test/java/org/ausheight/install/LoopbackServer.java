package org.ausheight.install;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server on this machine that answers each request by the next step of a script, and then by the last. */
public final class LoopbackServer implements AutoCloseable {
    /** The path and range of each request. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    public LoopbackServer(HttpHandler... script) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            String range = exchange.getRequestHeaders().getFirst("Range");
            requests.add(exchange.getRequestURI() + (range == null ? "" : " " + range));
            try (exchange) {
                script[Math.min(requests.size(), script.length) - 1].handle(exchange);
            }
        });
        server.start();
    }

    public URI address(String path) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
    }

    public static HttpHandler serve(byte[] file) {
        return serve(file, "\"1\"", file.length);
    }

    /** Honours ranges, and cuts the connection at byte {@code cutAt} of the file. */
    public static HttpHandler serve(byte[] file, String tag, int cutAt) {
        return exchange -> {
            String range = exchange.getRequestHeaders().getFirst("Range");
            String ifRange = exchange.getRequestHeaders().getFirst("If-Range");
            boolean partial = range != null && (ifRange == null || ifRange.equals(tag));
            int from = partial ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
            if (tag != null) {
                exchange.getResponseHeaders().set("ETag", tag);
            }
            if (partial) {
                exchange.getResponseHeaders()
                        .set("Content-Range", "bytes " + from + "-" + (file.length - 1) + "/" + file.length);
            }
            exchange.sendResponseHeaders(partial ? 206 : 200, file.length - from);
            exchange.getResponseBody().write(Arrays.copyOfRange(file, from, Math.max(from, cutAt)));
            exchange.getResponseBody().flush();
            if (cutAt < file.length) {
                throw new IOException("cut on purpose");
            }
        };
    }

    public static HttpHandler status(int code, String... header) {
        return (HttpExchange exchange) -> {
            if (header.length > 0) {
                exchange.getResponseHeaders().set(header[0], header[1]);
            }
            exchange.sendResponseHeaders(code, -1);
        };
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}

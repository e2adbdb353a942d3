package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;

/** A GeoServer, as one user sees it. An empty login is the anonymous user. */
record Server(String url, String login) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Reply(String request, int status, HttpHeaders headers, byte[] body) {
        Reply(String request, int status, byte[] body) {
            this(request, status, HttpHeaders.of(Map.of(), (name, value) -> true), body);
        }

        /** Empty text if there is none. */
        String header(String name) {
            return String.join(", ", headers.allValues(name));
        }

        String text() {
            return new String(body, UTF_8);
        }

        boolean failed() {
            return status >= 400 || start().contains("ExceptionReport");
        }

        Reply ok() {
            assertThat(failed())
                    .as(() -> request + "\n" + status + " " + start())
                    .isFalse();
            return this;
        }

        /** Asserts a service exception that says each of the given things. */
        void refused(String... reasons) {
            assertThat(start()).as(request).contains("ExceptionReport").contains(reasons);
        }

        private String start() {
            return new String(body, 0, Math.min(body.length, 3000), UTF_8);
        }
    }

    Server anonymous() {
        return new Server(url, "");
    }

    /** The address of a request whose parameters are written {@code name=value}, not yet escaped. */
    String address(String path, String... parameters) {
        return url + "/" + path + "?"
                + Arrays.stream(parameters)
                        .map(parameter -> parameter.split("=", 2))
                        .map(pair -> pair[0] + "=" + URLEncoder.encode(pair[1], UTF_8))
                        .collect(Collectors.joining("&"));
    }

    Reply get(String path, String... parameters) {
        return send(HttpRequest.newBuilder(URI.create(address(path, parameters))));
    }

    Reply getWithHeader(String path, String name, String value) {
        return send(HttpRequest.newBuilder(URI.create(url + "/" + path)).header(name, value));
    }

    /** Follows a link that this server gave. */
    Reply follow(String link) {
        assertThat(link).startsWith(url + "/");
        return send(HttpRequest.newBuilder(URI.create(link.replace(" ", "%20"))));
    }

    Reply post(String path, String xml) {
        return send("POST", path, "text/xml", xml.getBytes(UTF_8));
    }

    Reply put(String path, String xml) {
        return send("PUT", path, "text/xml", xml.getBytes(UTF_8));
    }

    Reply upload(String path, String type, Path file) throws IOException {
        return send("PUT", path, type, Files.readAllBytes(file));
    }

    Reply delete(String path) {
        return send(HttpRequest.newBuilder(URI.create(url + "/" + path)).DELETE());
    }

    Reply send(String method, String path, String type, byte[] body) {
        return send(HttpRequest.newBuilder(URI.create(url + "/" + path))
                .header("Content-Type", type)
                .method(method, BodyPublishers.ofByteArray(body)));
    }

    private Reply send(HttpRequest.Builder builder) {
        if (!login.isEmpty()) {
            builder.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        HttpRequest request = builder.timeout(Duration.ofMinutes(3)).build();
        try {
            HttpResponse<byte[]> response = HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(request.toString(), response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(request.toString(), e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

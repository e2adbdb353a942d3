package org.ausheight.install;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.io.function.IOConsumer;
import org.ausheight.inspect.Sha256;
import org.ausheight.install.GridInstaller.Observer;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a file, resuming after cuts, and gives it its name only when it has passed its checks.
 * {@code retries} counts tries in a row that get no further. The pause between them doubles.
 */
record Downloader(ProxyChoice proxies, Duration timeout, int retries, Duration firstPause) {
    private static final long MAX_BYTES = 2L << 30;
    private static final int MAX_REDIRECTS = 10;
    private static final int MAX_TRIES = 200;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

    /** What to fetch. {@code bytes} is negative and {@code sha256} null where they are not known. */
    record Source(URI address, long bytes, @Nullable String sha256) {}

    /** {@code inspection} throws if the whole file is not what it should be. */
    void fetch(Source source, Path target, Observer observer, IOConsumer<Path> inspection) throws IOException {
        try (PartialFile part = new PartialFile(target)) {
            long furthest = part.size();
            int failures = 0;
            for (int tries = 1; ; tries++) {
                try {
                    boolean resumed = transfer(source, part, observer);
                    check(source, part, resumed, inspection);
                    break;
                } catch (Refusal e) {
                    throw e;
                } catch (IOException e) {
                    failures = part.size() > furthest ? 1 : failures + 1;
                    furthest = Math.max(furthest, part.size());
                    if (failures > retries || tries == MAX_TRIES) {
                        throw new IOException(
                                "Cannot fetch " + source.address() + ": " + reason(e) + ". Check the network and any"
                                        + " proxy, then fetch again" + (part.size() > 0 ? " to resume." : "."),
                                e);
                    }
                    observer.retrying(reason(e));
                    pause(failures);
                }
            }
            part.commit();
        }
    }

    /** Completes the part, and says whether earlier bytes were kept. */
    private boolean transfer(Source source, PartialFile part, Observer observer) throws IOException {
        // Old and new bytes may be joined only if a version or a checksum would show that they differ.
        long from = part.version().isEmpty() && source.sha256() == null ? 0 : part.size();
        if (from > 0 && from == source.bytes()) {
            return true;
        }
        HttpURLConnection connection = connect(source.address(), from, part.version());
        try {
            boolean resumed = connection.getResponseCode() != HttpURLConnection.HTTP_OK;
            long total = resumed ? totalOfRange(connection, from, part) : connection.getContentLengthLong();
            long limit = source.bytes() >= 0 ? source.bytes() : MAX_BYTES;
            if (total > limit || (total >= 0 && total < source.bytes())) {
                throw wrongFile(source, part, "it has " + total + " bytes, not " + expectedSize(source));
            }
            if (!resumed) {
                part.restart(versionOf(connection));
            }
            long expected = Math.max(total, source.bytes());
            try (InputStream in = connection.getInputStream()) {
                byte[] buffer = new byte[1 << 16];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    if (part.size() + count > limit) {
                        throw wrongFile(source, part, "it is longer than " + limit + " bytes");
                    }
                    part.append(buffer, count);
                    observer.progress(part.size(), expected);
                }
            }
            if (part.size() < expected) {
                throw new IOException("the connection was cut after " + part.size() + " of " + expected + " bytes");
            }
            return resumed;
        } finally {
            connection.disconnect();
        }
    }

    private static String expectedSize(Source source) {
        return source.bytes() >= 0 ? String.valueOf(source.bytes()) : "at most " + MAX_BYTES;
    }

    private static long totalOfRange(HttpURLConnection connection, long from, PartialFile part) throws IOException {
        Matcher range = RANGE.matcher(String.valueOf(connection.getHeaderField("Content-Range")));
        if (!range.matches() || Long.parseLong(range.group(1)) != from || from != part.size()) {
            part.restart("");
            throw new IOException("the server would not resume where it left off");
        }
        return Long.parseLong(range.group(2));
    }

    private static String versionOf(HttpURLConnection connection) {
        String tag = connection.getHeaderField("ETag");
        String version = tag != null && !tag.startsWith("W/") ? tag : connection.getHeaderField("Last-Modified");
        return version == null ? "" : version;
    }

    /** Follows redirects to an answer of 200, 206 or 416. */
    private HttpURLConnection connect(URI first, long from, String version) throws IOException {
        URI address = first;
        for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
            HttpURLConnection connection = proxies.open(address);
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout((int) timeout.toMillis());
            connection.setReadTimeout((int) timeout.toMillis());
            connection.setRequestProperty("User-Agent", "gt-ausheight");
            connection.setRequestProperty("Accept", "*/*");
            connection.setRequestProperty("Accept-Encoding", "identity");
            if (from > 0) {
                connection.setRequestProperty("Range", "bytes=" + from + "-");
                if (!version.isEmpty()) {
                    connection.setRequestProperty("If-Range", version);
                }
            }
            int status = statusOf(connection, address);
            if (status == 200 || status == 206 || status == 416) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            connection.disconnect();
            if (!REDIRECTS.contains(status) || location == null) {
                throw failure(address, status);
            }
            address = redirect(address, location);
        }
        throw new Refusal(first + " redirects more than " + MAX_REDIRECTS + " times. Try a mirror with --base-url.");
    }

    private static int statusOf(HttpURLConnection connection, URI address) throws IOException {
        try {
            return connection.getResponseCode();
        } catch (SSLHandshakeException e) {
            if (e.getCause() instanceof IOException) {
                throw e;
            }
            throw new Refusal(
                    "No secure connection to " + address.getHost() + ": " + e.getMessage()
                            + ". If a proxy inspects HTTPS here, add its certificate to Java's trust store.",
                    e);
        }
    }

    static URI redirect(URI from, String location) throws Refusal {
        try {
            URI to = from.resolve(location);
            boolean secure = "https".equalsIgnoreCase(to.getScheme());
            boolean plain = "http".equalsIgnoreCase(to.getScheme()) && "http".equalsIgnoreCase(from.getScheme());
            if (to.getHost() != null && (secure || plain)) {
                return to;
            }
        } catch (IllegalArgumentException notAnAddress) {
            // Reported below.
        }
        throw new Refusal(
                from + " redirects to an address that is invalid or less secure. Try a mirror with --base-url.");
    }

    private static IOException failure(URI address, int status) {
        if (status >= 500 || status == 408 || status == 429 || status < 0) {
            return new IOException(status < 0 ? "the answer was not HTTP" : "the server answered HTTP " + status);
        }
        return new Refusal("Cannot fetch " + address + ": HTTP " + status + ". "
                + (status == HttpURLConnection.HTTP_PROXY_AUTH
                        ? "Give the proxy's login, as in --proxy http://USER:PASSWORD@HOST:PORT."
                        : "The file may have moved: give a mirror with --base-url, or copy it into the grids folder."));
    }

    private static void check(Source source, PartialFile part, boolean resumed, IOConsumer<Path> inspection)
            throws IOException {
        String fault = null;
        if (source.sha256() != null && !source.sha256().equalsIgnoreCase(Sha256.of(part.path()))) {
            fault = "its SHA-256 is not the published one";
        } else {
            try {
                inspection.accept(part.path());
            } catch (IOException e) {
                fault = String.valueOf(e.getMessage());
            }
        }
        if (fault != null && resumed) {
            part.restart("");
            throw new IOException("the resumed file was damaged");
        } else if (fault != null) {
            throw wrongFile(source, part, fault);
        }
    }

    private static Refusal wrongFile(Source source, PartialFile part, String why) throws IOException {
        part.restart("");
        return new Refusal(source.address() + " was not installed: " + why + ". Fetch again or, if the publisher has"
                + " reissued it, download it yourself into the grids folder.");
    }

    private String reason(IOException e) {
        if (e instanceof SocketTimeoutException) {
            return "no answer for " + timeout.toSeconds() + " s";
        }
        return e instanceof UnknownHostException
                ? "the host " + e.getMessage() + " is unknown"
                : String.valueOf(e.getMessage());
    }

    private void pause(int failures) throws InterruptedIOException {
        try {
            Thread.sleep(firstPause.toMillis() << Math.min(failures - 1, 5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The download was interrupted. Fetch again to resume.");
        }
    }
}

package org.ausheight.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Headless Chromium, with WebGL, driven by the WebDriver protocol. A test that makes one skips where there is none. */
public final class Browser implements AutoCloseable {
    public static final String TAB = "\uE004";
    public static final String ENTER = "\uE007";
    public static final String LEFT = "\uE012";
    public static final String UP = "\uE013";
    public static final String RIGHT = "\uE014";
    public static final String DOWN = "\uE015";

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private final Path driverLog;
    private String session;

    public Browser() {
        Path chromium = External.program("chromium", "chromium-browser", "google-chrome");
        Path chromedriver = External.program("chromedriver");
        try {
            driverLog = Files.createTempFile("chromedriver", ".log");
            driver = new ProcessBuilder(chromedriver.toString(), "--port=0")
                    .redirectErrorStream(true)
                    .redirectOutput(driverLog.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            session = "http://127.0.0.1:" + eventually("ChromeDriver's port", this::port) + "/session";
            Map<String, Object> wanted = Map.of(
                    "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags()),
                    "goog:loggingPrefs", Map.of("browser", "ALL"),
                    "timeouts", Map.of("script", PATIENCE.toMillis()));
            session += "/"
                    + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .get("sessionId")
                            .asText();
        } catch (RuntimeException | AssertionError e) {
            stopDriver();
            throw e;
        }
    }

    private static List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--window-size=1280,900",
                "--no-first-run",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--use-angle=swiftshader",
                "--enable-unsafe-swiftshader"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    private Optional<String> port() {
        try {
            return Pattern.compile("successfully on port (\\d+)\\.")
                    .matcher(Files.readString(driverLog))
                    .results()
                    .map(found -> found.group(1))
                    .findFirst();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Loads a page, and waits for its load event. */
    public void open(Object url) {
        post("/url", Map.of("url", url.toString()));
    }

    /** Runs the body of a function, which sees {@code arguments}. A promise that it returns is awaited. */
    public JsonNode run(String script, Object... arguments) {
        return post("/execute/sync", Map.of("script", script, "args", arguments));
    }

    /** Waits until a JavaScript expression is truthy. */
    public void await(String condition) {
        eventually(
                condition,
                () -> Optional.of(run("return Boolean(" + condition + ")")).filter(JsonNode::asBoolean));
    }

    /** The visible text of the first element that a CSS selector finds. */
    public String text(String selector) {
        return send("GET", element(selector) + "/text", null).asText();
    }

    public void click(String selector) {
        post(element(selector) + "/click", Map.of());
    }

    /** Types into a field, after what it holds. For a file input, the text is the file's absolute path. */
    public void type(String selector, String text) {
        post(element(selector) + "/value", Map.of("text", text));
    }

    /** Presses each key in turn, wherever the focus is. */
    public void press(String keys) {
        List<Object> actions = new ArrayList<>();
        keys.codePoints().mapToObj(Character::toString).forEach(key -> {
            actions.add(Map.of("type", "keyDown", "value", key));
            actions.add(Map.of("type", "keyUp", "value", key));
        });
        post("/actions", Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", actions))));
    }

    /** Sets the size of the page, in CSS pixels. */
    public void resize(int width, int height) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600));
    }

    /** A command of the Chrome DevTools Protocol. */
    public JsonNode devTools(String command, Map<String, ?> parameters) {
        return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    /** The errors in the console since the last call: exceptions, failed requests and breaches of a security policy. */
    public List<String> errors() {
        List<String> errors = new ArrayList<>();
        for (JsonNode entry : post("/se/log", Map.of("type", "browser"))) {
            if (entry.get("level").asText().equals("SEVERE")) {
                errors.add(entry.get("message").asText());
            }
        }
        return errors;
    }

    /** A PNG of what is in view. */
    public byte[] screenshot() {
        return Base64.getDecoder().decode(send("GET", "/screenshot", null).asText());
    }

    /** Asks until there is an answer, and fails the test if none comes. */
    public static <T> T eventually(String what, Supplier<Optional<T>> attempt) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            Optional<T> found = attempt.get();
            if (found.isPresent()) {
                return found.get();
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
        return fail("Waited in vain for " + what);
    }

    private String element(String selector) {
        JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
        return "/element/" + found.elements().next().asText();
    }

    /** Any WebDriver command, by its path below the session. */
    public JsonNode post(String path, Map<String, ?> body) {
        return send("POST", path, body);
    }

    private JsonNode send(String method, String path, Object body) {
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create(session + path))
                    .timeout(PATIENCE.plusSeconds(10))
                    .method(
                            method,
                            body == null
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)))
                    .build();
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
            JsonNode value = JSON.readTree(response.body()).path("value");
            assertEquals(200, response.statusCode(), () -> value.path("message").asText());
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        try {
            send("DELETE", "", null);
        } finally {
            stopDriver();
        }
    }

    private void stopDriver() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
        driverLog.toFile().delete();
    }
}

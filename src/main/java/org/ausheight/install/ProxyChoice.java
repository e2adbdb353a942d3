package org.ausheight.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Picks the proxy: the one stated, else that of the usual variables, else Java's own setting. */
record ProxyChoice(@Nullable String stated, Map<String, String> environment) {

    HttpURLConnection open(URI address) throws IOException {
        URI proxy = proxyFor(address).orElse(null);
        if (proxy == null) {
            return (HttpURLConnection) address.toURL().openConnection();
        }
        String login = proxy.getRawUserInfo();
        if (login != null && System.getProperty("jdk.http.auth.tunneling.disabledSchemes") == null) {
            // Java withholds a proxy's password from HTTPS tunnels by default; here the user gave it for that.
            System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
        }
        var socket = InetSocketAddress.createUnresolved(proxy.getHost(), proxy.getPort() < 0 ? 80 : proxy.getPort());
        var connection = (HttpURLConnection) address.toURL().openConnection(new Proxy(Proxy.Type.HTTP, socket));
        if (login != null) {
            connection.setAuthenticator(new ProxyLogin(login));
        }
        return connection;
    }

    Optional<URI> proxyFor(URI address) throws IOException {
        String text = stated;
        if (text == null && !isExempt(address.getHost().toLowerCase(Locale.ROOT))) {
            text = variable(address.getScheme() + "_proxy");
        }
        if (text == null || text.isBlank()) {
            return Optional.empty();
        }
        try {
            URI proxy = new URI(text.contains("://") ? text : "http://" + text);
            if (proxy.getHost() != null && "http".equalsIgnoreCase(proxy.getScheme()) && proxy.getPort() < 65_536) {
                return Optional.of(proxy);
            }
        } catch (URISyntaxException mayQuoteAPassword) {
            // Reported below, without the text.
        }
        throw new Refusal("The proxy's address is not of the form http://[USER:PASSWORD@]HOST:PORT. Correct "
                + (stated != null ? "--proxy." : address.getScheme() + "_proxy."));
    }

    private boolean isExempt(String host) {
        return host.matches("localhost|127(\\.\\d+){3}|\\[::1]")
                || Arrays.stream(variable("no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+"))
                        .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
                        .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
    }

    private String variable(String name) {
        return environment.getOrDefault(
                name.toLowerCase(Locale.ROOT), environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
    }

    private static final class ProxyLogin extends Authenticator {
        private final String[] parts;
        private boolean tried;

        ProxyLogin(String login) {
            parts = (login.contains(":") ? login : login + ":")
                    .replace("+", "%2B")
                    .split(":", 2);
        }

        /** Offered to the proxy alone, and once, so that a wrong password does not lock the account. */
        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            if (tried || getRequestorType() != RequestorType.PROXY) {
                return null;
            }
            tried = true;
            return new PasswordAuthentication(
                    URLDecoder.decode(parts[0], UTF_8),
                    URLDecoder.decode(parts[1], UTF_8).toCharArray());
        }
    }
}

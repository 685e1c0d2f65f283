package org.qderive.workbench;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Lets in only the workbench's own page: a request needs the token in its path, and no other site as its host or its origin. */
final class Gate extends Handler.Abstract {
    /** No script runs but the page's own files, and nothing is loaded from or sent to anywhere else. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final byte[] token;
    private final Assets assets;
    private final Answering answering;

    Gate(String token, Assets assets, Answering answering) {
        this.token = token.getBytes(StandardCharsets.UTF_8);
        this.assets = assets;
        this.answering = answering;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        HEADERS.forEach(response.getHeaders()::put);
        String[] path = Request.getPathInContext(request).split("/", 3);
        if (!isOwn(request)
                || path.length < 3
                || !MessageDigest.isEqual(token, path[1].getBytes(StandardCharsets.UTF_8))) {
            refuse(
                    HttpStatus.FORBIDDEN_403,
                    "Open the whole address that 'qderive serve' printed. It changes with each start.",
                    response,
                    callback);
        } else if (HttpMethod.POST.is(request.getMethod()) && path[2].equals("answer")) {
            answering.handle(request, response, callback);
        } else {
            assets.named(path[2])
                    .filter(asset -> HttpMethod.GET.is(request.getMethod()))
                    .ifPresentOrElse(
                            asset -> send(asset.type(), asset.text(), response, callback),
                            () -> refuse(HttpStatus.NOT_FOUND_404, "There is no such page.", response, callback));
        }
        return true;
    }

    private static boolean isOwn(Request request) {
        int port = Request.getLocalPort(request);
        String host = String.valueOf(request.getHeaders().get(HttpHeader.HOST));
        String suffix = port == 80 ? "" : ":" + port;
        return Set.of("127.0.0.1" + suffix, "localhost" + suffix).contains(host)
                && request.getHeaders().getValuesList(HttpHeader.ORIGIN).stream()
                        .allMatch(("http://" + host)::equals);
    }

    private static void refuse(int status, String message, Response response, Callback callback) {
        response.setStatus(status);
        send("text/plain", message + "\n", response, callback);
    }

    private static void send(String type, String text, Response response, Callback callback) {
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, type + "; charset=utf-8");
        Content.Sink.write(response, true, text, callback);
    }
}

package org.qderive.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;

/** The server as a client on this machine sees it. */
class ServerTest {
    private final Workbench workbench = Served.workbench(Duration.ofMinutes(1));

    @AfterEach
    void stop() {
        workbench.close();
    }

    private static String form(String... fields) {
        return IntStream.range(0, fields.length / 2)
                .mapToObj(k -> fields[2 * k] + "=" + URLEncoder.encode(fields[2 * k + 1], UTF_8))
                .collect(Collectors.joining("&"));
    }

    /** Sends a request whose headers are parted by bars. PORT and TOKEN stand for the workbench's own. */
    private static Socket send(Workbench to, String head, String body) throws IOException {
        URI address = to.address();
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream()
                .write((head.replace("|", "\r\n")
                                        .replace("PORT", "" + address.getPort())
                                        .replace("/TOKEN/", address.getPath())
                                + "\r\nConnection: close\r\n\r\n" + body)
                        .getBytes(UTF_8));
        return socket;
    }

    private static Socket post(Workbench to, String body, int length) throws IOException {
        return send(
                to,
                "POST /TOKEN/answer HTTP/1.0|Host: localhost:PORT|Content-Type: application/x-www-form-urlencoded|Content-Length: "
                        + length,
                body);
    }

    private static String reply(Socket socket) throws IOException {
        try (socket) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private String ask(String... fields) throws IOException {
        return reply(post(workbench, form(fields), form(fields).length()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            200; GET /TOKEN/ HTTP/1.1|Host: 127.0.0.1:PORT
            200; GET /TOKEN/codemirror/lib/codemirror.js HTTP/1.1|Host: localhost:PORT|Origin: http://localhost:PORT
            403; GET / HTTP/1.1|Host: 127.0.0.1:PORT
            403; GET /0123456789abcdef0123456789abcdef/start.json HTTP/1.1|Host: 127.0.0.1:PORT
            403; GET /TOKEN/ HTTP/1.1|Host: other.invalid:PORT
            403; GET /TOKEN/ HTTP/1.0
            403; POST /TOKEN/answer HTTP/1.1|Host: 127.0.0.1:PORT|Origin: http://other.invalid
            403; POST /TOKEN/answer HTTP/1.1|Host: 127.0.0.1:PORT|Origin: null
            404; GET /TOKEN/answer HTTP/1.1|Host: 127.0.0.1:PORT
            404; GET /TOKEN/Gate.class HTTP/1.1|Host: 127.0.0.1:PORT
            404; PUT /TOKEN/workbench.js HTTP/1.1|Host: 127.0.0.1:PORT
            """)
    void answersOnlyItsOwnPage(int status, String head) throws IOException {
        assertThat(reply(send(workbench, head, "")))
                .startsWith("HTTP/1.1 " + status)
                .contains("Content-Security-Policy: default-src 'none'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            parameters; ;     ;              "name": "lambda"
            solve;      text; Lq;            Lq = 1/6
            solve;      sympy; L;            sympy
            derive;     latex; L;            documentclass
            diagram;    svg;  ;              <svg
            check;      text; L = 1/3;       refuted
            certify;    ;     L;             witnesses
            solve;      text; nonsense;      "error": "'nonsense', column 1
            solve;      png;  L;             no such format
            delete;     text; L;             no such action
            """)
    void eachActionIsACallOfTheApi(String action, String format, String expression, String expected)
            throws IOException {
        assertThat(ask(
                        "action",
                        action,
                        "format",
                        String.valueOf(format),
                        "model",
                        Served.QUEUE,
                        "expression",
                        String.valueOf(expression),
                        "set",
                        "lambda=1",
                        "set",
                        "mu=3"))
                .contains(expected);
    }

    @Test
    void readsNoFileThatAModelOrAPaperNames(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("inner.tex"), "\\[ L = 271828 \\]");

        assertThat(ask(
                        "action",
                        "paper",
                        "format",
                        "text",
                        "model",
                        "M/M/1",
                        "paper",
                        "\\[ L = \\lambda W \\] \\input{" + file + "}"))
                .contains("there is no file")
                .doesNotContain("271828");
        assertThat(ask("action", "solve", "format", "text", "model", file.toString()))
                .contains("\"error\"")
                .doesNotContain("271828");
    }

    @Test
    void refusesALargeRequestUnread() throws IOException {
        assertThat(reply(post(workbench, "model=", 5 << 20))).contains("limit of 4 MB");
    }

    @Test
    void workEndsWithItsTime() throws IOException {
        String body =
                form("action", "solve", "format", "text", "model", Served.SLOW, "expression", Served.SLOW_QUESTION);
        try (Workbench hasty = Served.workbench(Duration.ofSeconds(1))) {
            assertThat(reply(post(hasty, body, body.length()))).contains("\"stage\"", "out of time after 1 s");
        }
    }

    @Test
    void workEndsWhenNobodyListens() throws IOException {
        String body =
                form("action", "solve", "format", "text", "model", Served.SLOW, "expression", Served.SLOW_QUESTION);
        Socket socket = post(workbench, body, body.length());
        Served.await("the work starts", Served::isStepping);

        socket.close();

        Served.await("the work ends", () -> !Served.isStepping());
    }

    @Test
    void aTakenPortIsExplained() {
        assertThatThrownBy(() -> new Workbench(workbench.address().getPort(), "", Map.of(), Duration.ofSeconds(1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--port 0");
    }
}

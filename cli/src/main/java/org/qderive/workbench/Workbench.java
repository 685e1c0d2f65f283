package org.qderive.workbench;

import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.qderive.failure.BadInputException;

/** A running server for the page, on the loopback address. */
public final class Workbench implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int THREADS = 32;
    private static final int TOKEN_BYTES = 16;
    private static final Duration IDLE = Duration.ofSeconds(30);

    private final Server server = new Server(new QueuedThreadPool(THREADS, 2));
    private final URI address;

    /**
     * Starts one.
     *
     * @param port 0 for a free one
     * @param examples the text of each, by its name
     * @param limit on the time of each answer
     * @throws BadInputException if the port cannot be had
     */
    public Workbench(int port, String model, Map<String, String> examples, Duration limit) {
        if (port < 0 || port > 0xFFFF) {
            throw new BadInputException("a port is a number from 0 to 65535, not " + port);
        }
        byte[] secret = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(secret);
        String token = HexFormat.of().formatHex(secret);
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(LOOPBACK);
        connector.setPort(port);
        connector.setIdleTimeout(IDLE.toMillis());
        server.addConnector(connector);
        server.setHandler(new Gate(token, new Assets(model, examples), new Answering(limit)));
        try {
            server.start();
        } catch (Exception failure) {
            close();
            throw new BadInputException("port " + port + " cannot be used ("
                    + Objects.requireNonNullElse(failure.getCause(), failure).getMessage()
                    + "). Choose another, or a free one with --port 0");
        }
        address = URI.create("http://" + LOOPBACK + ":" + connector.getLocalPort() + "/" + token + "/");
    }

    /** The address of the page. Whoever knows it can use the workbench. */
    public URI address() {
        return address;
    }

    /** Waits until the server has stopped. */
    public void join() throws InterruptedException {
        server.join();
    }

    @Override
    public void close() {
        LifeCycle.stop(server);
    }
}

package io.winnow.server.internal;

import io.winnow.server.internal.auth.ScramCredential;
import io.winnow.server.internal.auth.TlsIdentity;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a server is reached, and by whom.
 *
 * @param address with port 0 for any that is free
 * @param requiresTls whether a login without it is refused
 * @param folders those that hold the data, whose paths clients are not shown
 * @param log gets failed logins and faults; any thread may call it
 */
public record ServerOptions(
    InetSocketAddress address,
    String database,
    String user,
    ScramCredential credential,
    @Nullable TlsIdentity tls,
    boolean requiresTls,
    ServerLimits limits,
    List<Path> folders,
    Consumer<String> log) {}

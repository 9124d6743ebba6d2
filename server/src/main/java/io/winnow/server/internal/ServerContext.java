package io.winnow.server.internal;

import io.winnow.server.internal.backend.ErrorReports;
import io.winnow.sql.internal.session.Session;
import java.util.concurrent.Executor;

/** What all of a server's connections share. The session is the one that theirs are made from. */
record ServerContext(
    ServerOptions options,
    Session session,
    ConnectionRegistry registry,
    Executor workers,
    ErrorReports errors) {}

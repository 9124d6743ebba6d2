package io.winnow.benchmarks.harness;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A {@link QueryServer} in a process of its own, which is ended if a call takes too long. */
final class ChildJvm implements Server {
  private final Process process;
  private final Duration timeout;
  private final ObjectOutputStream requests;
  private final ObjectInputStream replies;

  ChildJvm(List<String> command, Duration timeout) throws IOException {
    this.timeout = timeout;
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = new ObjectOutputStream(process.getOutputStream());
    requests.flush();
    replies = new ObjectInputStream(process.getInputStream());
  }

  @Override
  @SuppressWarnings("unchecked") // The reply is what the call returned.
  public <T extends Serializable> T call(String url, Call<T> call) throws SQLException {
    CompletableFuture<Boolean> inTime =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS);
    CompletableFuture<Boolean> ended =
        inTime.thenApply(answered -> !answered && process.toHandle().destroyForcibly());
    try {
      requests.writeObject(new QueryServer.Request(url, call));
      requests.reset();
      requests.flush();
      Object reply = replies.readObject();
      if (reply instanceof QueryServer.Failure failure) {
        throw new SQLException(failure.description());
      }
      return (T) reply;
    } catch (IOException | ClassNotFoundException e) {
      inTime.complete(true);
      throw ended.join()
          ? new SQLTimeoutException("No answer in " + timeout.toSeconds() + " s from " + url)
          : new SQLException("The JVM for " + url + " ended without answering.", e);
    } finally {
      inTime.complete(true);
    }
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      try (requests) {
        requests.writeObject(null);
      } catch (IOException e) {
        process.destroyForcibly();
      }
    }
    process.onExit().join();
  }
}

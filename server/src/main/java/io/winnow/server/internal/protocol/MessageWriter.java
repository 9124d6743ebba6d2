package io.winnow.server.internal.protocol;

import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.catalog.PostgresType;
import java.util.List;

/** Writes the server's messages, and gathers them until a flush. For one thread at a time. */
public final class MessageWriter {
  private static final int FULL_BYTES = 60 << 10;

  /** Where whole messages go. The array is used again after the call. */
  public interface Destination {
    void send(byte[] bytes, int length);
  }

  /** The messages that have no content. */
  public enum Signal {
    PARSE_COMPLETE('1'),
    BIND_COMPLETE('2'),
    CLOSE_COMPLETE('3'),
    NO_DATA('n'),
    PORTAL_SUSPENDED('s'),
    EMPTY_QUERY('I'),
    COPY_DONE('c');

    private final char type;

    Signal(char type) {
      this.type = type;
    }
  }

  /** The steps of a login. */
  public enum Authentication {
    OK(0),
    SASL(10),
    SASL_CONTINUE(11),
    SASL_FINAL(12);

    private final int code;

    Authentication(int code) {
      this.code = code;
    }
  }

  private final Destination destination;
  private final OutputBuffer out = new OutputBuffer();

  /** Where the last whole message ends. */
  private int finished;

  public MessageWriter(Destination destination) {
    this.destination = destination;
  }

  /** Starts a message, and drops one that an error cut short. */
  public OutputBuffer begin(char type) {
    out.truncate(finished);
    out.putByte(type);
    out.skipInt();
    return out;
  }

  public void end() {
    out.setInt(finished + 1, out.size() - finished - 1);
    finished = out.size();
  }

  public boolean isFull() {
    return finished >= FULL_BYTES;
  }

  public void flush() {
    int length = finished;
    finished = 0;
    if (length > 0) {
      destination.send(out.bytes(), length);
    }
    out.clear();
  }

  public void signal(Signal signal) {
    begin(signal.type);
    end();
  }

  public void authentication(Authentication step, String data) {
    begin('R').putInt(step.code);
    out.putText(data);
    end();
  }

  /** Says that the server has only version 3.0, and none of these extensions. */
  public void protocolVersion(List<String> unknownOptions) {
    begin('v').putInt(3 << 16);
    out.putInt(unknownOptions.size());
    unknownOptions.forEach(out::putString);
    end();
  }

  public void parameterStatus(String name, String value) {
    begin('S').putString(name);
    out.putString(value);
    end();
  }

  public void backendKey(int processId, int secret) {
    begin('K').putInt(processId);
    out.putInt(secret);
    end();
  }

  public void readyForQuery(char status) {
    begin('Z').putByte(status);
    end();
  }

  public void commandComplete(String tag) {
    begin('C').putString(tag);
    end();
  }

  public void parameterDescription(List<Integer> typeOids) {
    begin('t').putShort(typeOids.size());
    typeOids.forEach(out::putInt);
    end();
  }

  public void rowDescription(List<Field> fields, Formats formats) {
    begin('T').putShort(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      PostgresType type = PostgresType.of(fields.get(i).type());
      out.putString(fields.get(i).name());
      // No table's OID and column number, so that no client offers to edit the rows.
      out.putInt(0);
      out.putShort(0);
      out.putInt(type.oid());
      out.putShort(type.length());
      out.putInt(PostgresType.modifier(fields.get(i).type()));
      out.putShort(formats.isBinary(i) ? 1 : 0);
    }
    end();
  }

  public void copyOut(int columns, boolean isBinary) {
    int format = isBinary ? 1 : 0;
    begin('H').putByte(format);
    out.putShort(columns);
    for (int i = 0; i < columns; i++) {
      out.putShort(format);
    }
    end();
  }

  public void diagnostic(Diagnostic diagnostic) {
    Diagnostic.Severity severity = diagnostic.severity();
    begin(severity.compareTo(Diagnostic.Severity.ERROR) >= 0 ? 'E' : 'N');
    field('S', severity.name());
    field('V', severity.name());
    field('C', diagnostic.code());
    field('M', diagnostic.message());
    diagnostic.details().forEach(this::field);
    out.putByte(0);
    end();
  }

  private void field(char code, String value) {
    out.putByte(code);
    out.putString(value);
  }
}

package io.winnow.test.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.avatica.jdbc.JdbcMeta;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.server.AvaticaJsonHandler;
import org.apache.calcite.avatica.server.AvaticaProtobufHandler;
import org.apache.calcite.avatica.server.HttpServer;
import org.eclipse.jetty.server.ServerConnector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The driver behind a stock Avatica server, queried by Avatica's remote driver. */
class AvaticaServerTest extends CalciteFixture {
  @ParameterizedTest
  @EnumSource(Serialization.class)
  void aRemoteClientListsAndQueries(Serialization serialization) throws SQLException {
    LocalService service = new LocalService(new JdbcMeta("jdbc:winnow:" + folder));
    HttpServer server =
        new HttpServer(
            0,
            serialization == Serialization.JSON
                ? new AvaticaJsonHandler(service)
                : new AvaticaProtobufHandler(service)) {
          @Override
          protected ServerConnector configureConnector(ServerConnector connector, int port) {
            connector.setHost("127.0.0.1");
            return super.configureConnector(connector, port);
          }
        };
    server.start();
    String url =
        "jdbc:avatica:remote:url=http://127.0.0.1:%d;serialization=%s"
            .formatted(server.getPort(), serialization);
    try (Connection connection = DriverManager.getConnection(url)) {
      assertThat(
              rows(
                  connection,
                  "SELECT id, price, big, s, ts::date, id > 1 FROM t WHERE id = 1 OR big IS NULL ORDER BY id"))
          .isEqualTo("1|19.25|2000000000|ß|1970-01-01|false;5|1.50|null|ab|1970-01-01|true");
      try (ResultSet time = connection.createStatement().executeQuery("SELECT max(ts) FROM t")) {
        assertThat(time.next()).isTrue();
        assertThat(time.getTimestamp(1)).hasToString("1970-01-01 00:00:00.002");
      }
      // More than one of Avatica's frames.
      assertThat(rows(connection, "SELECT * FROM generate_series(1, 250)").split(";")).hasSize(250);
      try (PreparedStatement statement =
          connection.prepareStatement("SELECT count(*) FROM t WHERE id > ? OR s = ?")) {
        statement.setInt(1, 3);
        statement.setString(2, "a");
        ResultSet count = statement.executeQuery();
        assertThat(count.next()).isTrue();
        assertThat(count.getLong(1)).isEqualTo(2);
      }
      try (ResultSet columns = connection.getMetaData().getColumns(null, null, "t", "price")) {
        assertThat(columns.next()).isTrue();
        assertThat(columns.getString("TYPE_NAME")).isEqualTo("DECIMAL");
      }
      assertThat(connection.getMetaData().getTables(null, null, "t", null).next()).isTrue();
      assertThatThrownBy(() -> rows(connection, "SELECT prize FROM t"))
          .hasMessageContaining("prize");
    } finally {
      server.stop();
    }
  }
}

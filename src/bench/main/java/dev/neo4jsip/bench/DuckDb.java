package dev.neo4jsip.bench;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;

/** DuckDB on one thread, with a data set of LSQB in memory. The user supplies its driver, so the project does not depend on it. */
final class DuckDb implements AutoCloseable {
    /** As in LSQB's layout for SQL, foreign keys are columns and friendships go both ways. The unions are stored too, to spare it that work. */
    private static final List<String> TABLES = List.of(
            "knows AS FROM Person_knows_Person UNION ALL SELECT b, a FROM Person_knows_Person",
            "posts AS SELECT c.a AS id, c.b AS creator, f.a AS forum FROM Post_hasCreator_Person c"
                    + " LEFT JOIN Forum_containerOf_Post f ON f.b = c.a ORDER BY id",
            "comments AS SELECT c.a AS id, c.b AS creator, r.b AS post FROM Comment_hasCreator_Person c"
                    + " LEFT JOIN Comment_replyOf_Post r ON r.a = c.a ORDER BY id",
            "tagged (message, tag) AS FROM Comment_hasTag_Tag UNION ALL FROM Post_hasTag_Tag",
            "created (message, person) AS FROM Comment_hasCreator_Person UNION ALL FROM Post_hasCreator_Person",
            "replied (reply, message) AS FROM Comment_replyOf_Post UNION ALL FROM Comment_replyOf_Comment",
            "liked (person, message) AS FROM Person_likes_Comment UNION ALL FROM Person_likes_Post");

    private final URLClassLoader classes;
    private final Connection connection;

    DuckDb(Path jar, Path folder) throws IOException {
        classes = new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        Driver driver = ServiceLoader.load(Driver.class, classes)
                .findFirst()
                .orElseThrow(() -> new IOException(jar + " is not a jar with a JDBC driver"));
        try {
            connection = Objects.requireNonNull(
                    driver.connect("jdbc:duckdb:", new Properties()), jar + " is not DuckDB's driver");
            try (Statement statement = connection.createStatement()) {
                statement.execute("SET threads = 1");
                for (Path file : LsqbFiles.relationshipFiles(folder)) {
                    statement.execute(
                            "CREATE TABLE %s AS FROM read_csv('%s', delim = '|', header = true, columns = {a: 'BIGINT', b: 'BIGINT'})"
                                    .formatted(
                                            LsqbFiles.nameOf(file),
                                            file.toString().replace("'", "''")));
                }
                for (String table : TABLES) {
                    statement.execute("CREATE TABLE " + table);
                }
                statement.execute("ANALYZE");
            }
        } catch (SQLException e) {
            throw new IOException("DuckDB could not load " + folder + ": " + e.getMessage(), e);
        }
    }

    long count(String sql) {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            result.next();
            return result.getLong(1);
        } catch (SQLException e) {
            throw new IllegalStateException("DuckDB failed on " + sql, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (classes) {
            connection.close();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }
}

package dev.neo4jsip.bench;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the nine patterns of LSQB (Mhedhbi, Lissandrini, Kuiper, Waudby and Szárnyas, 2021).
 *
 * @param joins the same over the tables of {@link DuckDb}
 */
record LsqbQuery(String name, String pattern, String joins) {
    private static final String STAR = "MATCH (:Tag)<-[:HAS_TAG]-(m:Message)-[:HAS_CREATOR]->(:Person)";
    private static final String STAR_JOINS =
            "tagged t JOIN created c ON c.message = t.message %1$s replied r ON r.message = t.message %1$s liked l ON l.message = t.message";
    private static final String TAGS =
            "MATCH (t:Tag)<-[:HAS_TAG]-(:Message)<-[:REPLY_OF]-(c:Comment)-[:HAS_TAG]->(u:Tag) WHERE t <> u";
    private static final String TAGS_JOINS =
            "tagged t JOIN replied r ON r.message = t.message JOIN Comment_hasTag_Tag u ON u.a = r.reply %s WHERE t.tag <> u.b";
    private static final String FRIENDS =
            "MATCH (p:Person)-[:KNOWS]-(:Person)-[:KNOWS]-(q:Person)-[:HAS_INTEREST]->(:Tag) WHERE p <> q";
    private static final String FRIENDS_JOINS =
            "knows j JOIN knows k ON k.a = j.b JOIN Person_hasInterest_Tag i ON i.a = k.b %s WHERE j.a <> k.b";

    static final List<LsqbQuery> ALL = List.of(
            new LsqbQuery(
                    "q1",
                    "MATCH (:Country)<-[:IS_PART_OF]-(:City)<-[:IS_LOCATED_IN]-(:Person)<-[:HAS_MEMBER]-(:Forum)"
                            + "-[:CONTAINER_OF]->(:Post)<-[:REPLY_OF]-(:Comment)-[:HAS_TAG]->(:Tag)-[:HAS_TYPE]->(:TagClass)",
                    "City_isPartOf_Country y JOIN Person_isLocatedIn_City p ON p.b = y.a JOIN Forum_hasMember_Person m ON m.b = p.a"
                            + " JOIN posts o ON o.forum = m.a JOIN comments c ON c.post = o.id JOIN Comment_hasTag_Tag t ON t.a = c.id"
                            + " JOIN Tag_hasType_TagClass s ON s.a = t.b"),
            new LsqbQuery(
                    "q2",
                    "MATCH (p:Person)-[:KNOWS]-(q:Person), (p)<-[:HAS_CREATOR]-(:Comment)-[:REPLY_OF]->(:Post)-[:HAS_CREATOR]->(q)",
                    "knows k JOIN comments c ON c.creator = k.a JOIN posts o ON o.id = c.post AND o.creator = k.b"),
            new LsqbQuery(
                    "q3",
                    "MATCH (y:Country)" + each(" MATCH (p#:Person)-[:IS_LOCATED_IN]->(:City)-[:IS_PART_OF]->(y)")
                            + " MATCH (p1)-[:KNOWS]-(p2)-[:KNOWS]-(p3)-[:KNOWS]-(p1)",
                    each("City_isPartOf_Country y#, Person_isLocatedIn_City p#, ")
                            + "knows k1, knows k2, knows k3 WHERE" + each(" p#.b = y#.a AND k#.a = p#.a AND")
                            + " y1.b = y2.b AND y1.b = y3.b AND k1.b = p2.a AND k2.b = p3.a AND k3.b = p1.a"),
            new LsqbQuery(
                    "q4",
                    STAR + ", (m)<-[:LIKES]-(:Person), (m)<-[:REPLY_OF]-(:Comment)",
                    STAR_JOINS.formatted("JOIN")),
            new LsqbQuery("q5", TAGS, TAGS_JOINS.formatted("")),
            new LsqbQuery("q6", FRIENDS, FRIENDS_JOINS.formatted("")),
            new LsqbQuery(
                    "q7",
                    STAR + " OPTIONAL MATCH (m)<-[:LIKES]-(:Person) OPTIONAL MATCH (m)<-[:REPLY_OF]-(:Comment)",
                    STAR_JOINS.formatted("LEFT JOIN")),
            new LsqbQuery(
                    "q8",
                    TAGS + " AND NOT (c)-[:HAS_TAG]->(t)",
                    TAGS_JOINS.formatted("ANTI JOIN Comment_hasTag_Tag v ON v.a = r.reply AND v.b = t.tag")),
            new LsqbQuery(
                    "q9",
                    FRIENDS + " AND NOT (p)-[:KNOWS]-(q)",
                    FRIENDS_JOINS.formatted("ANTI JOIN knows n ON n.a = j.a AND n.b = k.b")));

    private static String each(String part) {
        return Stream.of("1", "2", "3").map(number -> part.replace("#", number)).collect(Collectors.joining());
    }

    String cypher() {
        return pattern + " RETURN count(*) AS count";
    }

    String sql() {
        return "SELECT count(*) FROM " + joins;
    }
}

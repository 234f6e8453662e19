package dev.neo4jsip.bench;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Writes a seeded graph with LSQB's schema, in the layout that {@link LsqbFiles} reads. At scale factor 0.1 it has about the sizes
 * of the published one. A few people, forums, messages and tags have most of the relationships, and friends tend to live near each other.
 */
final class SocialNetwork {
    static final double LEAST_SCALE = 0.001;
    static final double GREATEST_SCALE = 10;

    private final Path folder;
    private final double scale;
    private final SplittableRandom random;
    private final Map<String, Integer> sizes = new LinkedHashMap<>();
    // Posts and comments share one range of ids, as they do in the published data.
    private final Map<String, Integer> firstIds = new HashMap<>();
    private final Map<Integer, IntList> friends = new HashMap<>();
    private final Map<String, int[]> popularity = new HashMap<>();

    SocialNetwork(Path folder, double scale, long seed) {
        this.folder = folder;
        this.scale = scale;
        random = new SplittableRandom(seed);
        Map.of(
                        "Continent",
                        6,
                        "Country",
                        111,
                        "City",
                        1343,
                        "Company",
                        1575,
                        "University",
                        6380,
                        "TagClass",
                        71,
                        "Tag",
                        16_080)
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry -> sizes.put(entry.getKey(), entry.getValue()));
        sizes.put("Person", scaled(1700));
        sizes.put("Forum", scaled(16_800));
        sizes.put("Post", scaled(169_000));
        sizes.put("Comment", scaled(217_000));
        firstIds.put("Comment", size("Post"));
    }

    private int scaled(int atATenth) {
        return (int) Math.round(atATenth * scale * 10);
    }

    private int size(String label) {
        return Objects.requireNonNull(sizes.get(label));
    }

    void write() throws IOException {
        Files.createDirectories(folder);
        for (String label : sizes.keySet()) {
            Files.write(
                    folder.resolve(label + ".csv"),
                    Stream.concat(
                                    Stream.of("id:ID(" + label + ")"),
                                    IntStream.range(0, size(label)).mapToObj(i -> Integer.toString(idOf(label, i))))
                            .toList());
        }
        for (String name : List.of(
                "Country_isPartOf_Continent",
                "Company_isLocatedIn_Country",
                "University_isLocatedIn_City",
                "Tag_hasType_TagClass",
                "TagClass_isSubclassOf_TagClass",
                "Forum_hasModerator_Person",
                "Post_isLocatedIn_Country",
                "Comment_isLocatedIn_Country",
                "Person_studyAt_University")) {
            write(name, size(name.split("_", -1)[0]), i -> pair(i, skewed(name.split("_", -1)[2], 2)));
        }
        writePeople();
        writeMessages();
    }

    private void writePeople() throws IOException {
        int people = size("Person");
        // Neighbouring numbers live in one country, and the first countries are the large ones.
        write(
                "City_isPartOf_Country",
                size("City"),
                city -> pair(city, (int) (size("Country") * Math.pow((double) city / size("City"), 4))));
        write("Person_isLocatedIn_City", people, person -> pair(person, (int) ((long) person * size("City") / people)));
        write("Person_knows_Person", scaled(21_500), unused -> {
            int one = skewed("Person", 2.2);
            int other = random.nextInt(3) > 0
                    ? skewed("Person", 2.2)
                    : Math.floorMod(one + (int) (random.nextGaussian() * people / 100), people);
            friends.computeIfAbsent(one, none -> new IntArrayList()).add(other);
            friends.computeIfAbsent(other, none -> new IntArrayList()).add(one);
            return one == other ? -1 : pair(Math.min(one, other), Math.max(one, other));
        });
        writeSkewed("Person_hasInterest_Tag", 39_500, 1.2, 3);
        writeSkewed("Person_workAt_Company", 3700, 1, 2);
        writeSkewed("Forum_hasMember_Person", 275_000, 2, 1.6);
        writeSkewed("Forum_hasTag_Tag", 54_000, 1.5, 3);
    }

    /** Messages are numbered with the posts first. Replies come from the author's friends, and tend to repeat the tags. */
    private void writeMessages() throws IOException {
        int posts = size("Post");
        int comments = size("Comment");
        int[] parent = new int[posts + comments];
        int[] author = new int[parent.length];
        List<IntList> tags = new ArrayList<>();
        for (int message = 0; message < parent.length; message++) {
            parent[message] = message < posts
                    ? -1
                    : message == posts || random.nextBoolean()
                            ? 12 * random.nextInt(posts / 12)
                            : Math.max(posts, message - 1 - random.nextInt(12));
            IntList known =
                    message < posts ? IntList.of() : friends.getOrDefault(author[parent[message]], IntList.of());
            author[message] = known.isEmpty() || random.nextInt(5) == 0
                    ? skewed("Person", 1.7)
                    : known.getInt(random.nextInt(known.size()));
            tags.add(new IntArrayList());
            if (message < posts ? message % 12 == 0 : random.nextInt(3) == 0) {
                tags.get(message)
                        .addAll(
                                message < posts
                                        ? IntList.of()
                                        : IntArrayList.toList(tags.get(parent[message])
                                                .intStream()
                                                .filter(unused -> random.nextInt(4) == 0)));
                for (int more = 1 + random.nextInt(message < posts ? 7 : 4); more > 0; more--) {
                    tags.get(message).add(skewed("Tag", 4));
                }
            }
        }
        write("Forum_containerOf_Post", posts, post -> pair(skewed("Forum", 2), post));
        for (String label : List.of("Post", "Comment")) {
            int first = idOf(label, 0);
            write(label + "_hasCreator_Person", size(label), i -> pair(i, author[first + i]));
            write(
                    label + "_hasTag_Tag",
                    IntStream.range(0, size(label))
                            .boxed()
                            .flatMapToLong(i -> tags.get(first + i).intStream().mapToLong(tag -> pair(i, tag))));
            write(
                    "Comment_replyOf_" + label,
                    comments,
                    i -> parent[posts + i] < posts == (first == 0) ? pair(i, parent[posts + i] - first) : -1);
            writeSkewed("Person_likes_" + label, 100_000, 1.5, 2);
        }
    }

    private void writeSkewed(String name, int atATenth, double skewOfStarts, double skewOfEnds) throws IOException {
        String[] parts = name.split("_", -1);
        write(name, scaled(atATenth), unused -> pair(skewed(parts[0], skewOfStarts), skewed(parts[2], skewOfEnds)));
    }

    /** With a greater exponent, the popular ones come more often. Which those are has nothing to do with their ids. */
    private int skewed(String label, double exponent) {
        int[] ranking = popularity.computeIfAbsent(
                label,
                unused -> IntArrays.shuffle(IntStream.range(0, size(label)).toArray(), new Random(random.nextLong())));
        return ranking[(int) (ranking.length * Math.pow(random.nextDouble(), exponent))];
    }

    private static long pair(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }

    private int idOf(String label, int number) {
        return firstIds.getOrDefault(label, 0) + number;
    }

    private void write(String name, int tries, IntToLongFunction pairs) throws IOException {
        write(name, IntStream.range(0, tries).mapToLong(pairs));
    }

    /** Leaves out repeats, and what is negative. */
    private void write(String name, LongStream pairs) throws IOException {
        String[] parts = name.split("_", -1);
        Stream<String> rows = pairs.filter(pair -> pair >= 0)
                .sorted()
                .distinct()
                .mapToObj(pair -> idOf(parts[0], (int) (pair >>> Integer.SIZE)) + "|" + idOf(parts[2], (int) pair));
        Files.write(
                folder.resolve(name + ".csv"),
                Stream.concat(Stream.of(":START_ID(" + parts[0] + ")|:END_ID(" + parts[2] + ")"), rows)
                        .toList());
    }
}

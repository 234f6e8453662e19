package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.function.TypeTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Parses what follows {@code IS ::}, such as {@code LIST<INTEGER NOT NULL> | STRING}. */
final class TypeParser {
    private final TokenStream tokens;

    TypeParser(TokenStream tokens) {
        this.tokens = tokens;
    }

    TypeTest type() {
        List<TypeTest> members = new ArrayList<>();
        do {
            members.add(tokens.nested(this::member));
        } while (tokens.acceptBar());
        return members.size() == 1 ? members.get(0) : new TypeTest(TypeTest.UNION, List.copyOf(members), true);
    }

    private TypeTest member() {
        TypeTest type;
        if (acceptList()) {
            type = bracketed(TypeTest.LIST);
        } else {
            List<String> words = TypeTest.names().stream()
                    .map(name -> List.of(name.split(" ", -1)))
                    .filter(name -> IntStream.range(0, name.size())
                            .allMatch(i -> tokens.peek(i).is(name.get(i))))
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow(() -> tokens.expected("a supported type, such as INTEGER or LIST<STRING>,"));
            words.forEach(tokens::expect);
            String name = String.join(" ", words);
            type = (name.equals("ANY") || name.equals("ANY VALUE"))
                            && tokens.peek().is("<")
                    ? bracketed(TypeTest.UNION)
                    : new TypeTest(name, List.of(), takesNull() && !name.equals("NOTHING"));
        }
        for (int depth = 0; acceptList(); depth++) {
            if (depth == Limits.NESTING) {
                throw tokens.tooDeep(tokens.peek());
            }
            type = new TypeTest(TypeTest.LIST, List.of(type), takesNull());
        }
        return type;
    }

    private TypeTest bracketed(String name) {
        tokens.expect("<");
        TypeTest inner = type();
        tokens.expect(">");
        return new TypeTest(name, List.of(inner), takesNull());
    }

    private boolean acceptList() {
        return tokens.accept("LIST") || tokens.accept("ARRAY");
    }

    private boolean takesNull() {
        return !(tokens.accept("!") || (tokens.peek(1).is("NULL") && tokens.accept("NOT") && tokens.accept("NULL")));
    }
}

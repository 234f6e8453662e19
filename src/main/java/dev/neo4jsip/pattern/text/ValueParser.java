package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.text.Token.Kind;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Parses constants: literals, lists, maps, parameters and calls such as {@code date('2024-05-01')}. */
final class ValueParser {
    private final TokenStream tokens;
    private final Map<String, ? extends @Nullable Object> parameters;
    private final ValueConstructors constructors;

    ValueParser(
            TokenStream tokens, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        this.tokens = tokens;
        this.parameters = parameters;
        this.constructors = constructors;
    }

    /** The inline property map at the current position; empty if there is none. */
    Map<String, @Nullable Object> optionalProperties() {
        Map<String, @Nullable Object> properties = new TreeMap<>();
        Token start = tokens.peek();
        if (start.is("{") || start.kind() == Kind.PARAMETER) {
            if (!(value() instanceof Map<?, ?> map)) {
                throw tokens.error(start, "Expected a map of properties");
            }
            map.forEach((key, value) -> properties.put(String.valueOf(key), value));
        }
        return properties;
    }

    private @Nullable Object value() {
        Token token = tokens.peek();
        if (token.kind() == Kind.STRING) {
            return tokens.next().text();
        }
        if (token.kind() == Kind.PARAMETER) {
            return parameter(tokens.next());
        }
        if (token.kind() == Kind.NUMBER || (token.is("-") && tokens.peek(1).kind() == Kind.NUMBER)) {
            return number(tokens.accept("-") ? "-" : "", tokens.next());
        }
        if (tokens.accept("[")) {
            return tokens.nested(this::restOfList);
        }
        if (tokens.accept("{")) {
            return tokens.nested(this::restOfMap);
        }
        if (token.kind() == Kind.WORD && tokens.peek(1).is("(")) {
            return tokens.nested(this::call);
        }
        if (tokens.accept("true") || tokens.accept("false")) {
            return token.is("true");
        }
        if (tokens.accept("null")) {
            return null;
        }
        throw tokens.expected("a value");
    }

    private @Nullable Object parameter(Token token) {
        if (!parameters.containsKey(token.text())) {
            throw tokens.error(
                    token,
                    "No value for $" + token.text() + ": pass it in the config, as {params: {" + token.text()
                            + ": ...}}");
        }
        return Values.normalise(parameters.get(token.text()));
    }

    private Object number(String sign, Token token) {
        String digits = token.text().replace("_", "");
        try {
            if (digits.startsWith("0x") || digits.startsWith("0o")) {
                return Long.parseLong(sign + digits.substring(2), digits.charAt(1) == 'x' ? 16 : 8);
            }
            if (digits.matches("\\d+")) {
                return Long.parseLong(sign + digits);
            }
            double value = Double.parseDouble(sign + digits);
            if (Double.isInfinite(value) || !digits.matches("[\\d.eE+-]+")) {
                throw new NumberFormatException();
            }
            return value;
        } catch (NumberFormatException e) {
            throw tokens.error(token, "This number is malformed or too large");
        }
    }

    private List<@Nullable Object> restOfList() {
        List<@Nullable Object> items = new ArrayList<>();
        if (!tokens.peek().is("]")) {
            do {
                items.add(value());
            } while (tokens.accept(","));
        }
        tokens.expect("]");
        return items;
    }

    private Map<String, @Nullable Object> restOfMap() {
        Map<String, @Nullable Object> entries = new TreeMap<>();
        if (!tokens.peek().is("}")) {
            do {
                String key = tokens.name("a property key");
                tokens.expect(":");
                entries.put(key, value());
            } while (tokens.accept(","));
        }
        tokens.expect("}");
        return entries;
    }

    private @Nullable Object call() {
        Token function = tokens.next();
        String name = function.text().toLowerCase(Locale.ROOT);
        if (!ValueConstructors.NAMES.contains(name)) {
            throw tokens.error(function, "The function " + function.text() + "() is not supported in a pattern");
        }
        tokens.expect("(");
        boolean hasArgument = !tokens.peek().is(")");
        Object argument = hasArgument ? value() : null;
        tokens.expect(")");
        try {
            return hasArgument && argument == null ? null : Values.normalise(constructors.call(name, argument));
        } catch (IllegalArgumentException e) {
            throw tokens.error(function, "Cannot evaluate " + name + "(): " + e.getMessage());
        }
    }
}

package dev.neo4jsip.proof;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A slow, plain checker for the rules that the project writes. It shares no code with what writes them. */
final class SmallChecker {
    static final class Rejection extends RuntimeException {
        private static final long serialVersionUID = 1;

        Rejection(String reason) {
            super(reason);
        }
    }

    /** What a proof shows: its number of solutions, the last one's objective, and whether there is no other or better. */
    record Verdict(int solutions, long objective, boolean isComplete) {}

    private record Term(int literal, long coefficient) {}

    /** Positive coefficients of literals, whose sum is at least the degree. The negation of a literal is its complement. */
    private static final class Constraint {
        final Int2LongMap terms = new Int2LongOpenHashMap();
        long degree;
        int level = -1;
        private Term @Nullable [] listed;

        Term[] listed() {
            if (listed == null) {
                listed = terms.int2LongEntrySet().stream()
                        .map(term -> new Term(term.getIntKey(), term.getLongValue()))
                        .toArray(Term[]::new);
            }
            return listed;
        }

        Constraint add(int literal, long coefficient) {
            listed = null;
            if (coefficient < 0) {
                degree -= coefficient;
                return add(~literal, -coefficient);
            }
            long opposite = terms.remove(~literal);
            long net = terms.remove(literal) + coefficient - opposite;
            degree -= Math.min(coefficient, opposite);
            if (net != 0) {
                terms.put(net > 0 ? literal : ~literal, Math.abs(net));
            }
            return this;
        }

        Constraint plus(Constraint other, long times) {
            degree += times * other.degree;
            other.terms.forEach((literal, coefficient) -> add(literal, times * coefficient));
            return this;
        }

        Constraint dividedBy(long divisor) {
            Constraint quotient = new Constraint();
            quotient.degree = -Math.floorDiv(-degree, divisor);
            terms.forEach((literal, coefficient) -> quotient.add(literal, -Math.floorDiv(-coefficient, divisor)));
            return quotient;
        }
    }

    private final Map<String, Integer> variables = new HashMap<>();
    private final Map<Long, Constraint> constraints = new LinkedHashMap<>();
    private Constraint objective = new Constraint();
    private long count;
    private int level = -1;
    private Verdict verdict = new Verdict(0, 0, false);

    static Verdict check(String model, String proof) {
        SmallChecker checker = new SmallChecker();
        for (String line : model.lines().filter(line -> !line.startsWith("*")).toList()) {
            if (line.startsWith("min:")) {
                checker.objective = checker.parse(line.substring(4).replace(";", ">= 0 ;"));
            } else {
                checker.keep(checker.parse(line));
            }
        }
        require(proof.startsWith("pseudo-Boolean proof version 1.2\nf " + checker.count + "\n"), "the heading");
        proof.lines().skip(2).filter(line -> !line.isEmpty()).forEach(checker::apply);
        return checker.verdict;
    }

    private void apply(String line) {
        String rule = line.split(" ", -1)[0];
        String rest = line.substring(rule.length()).strip();
        switch (rule) {
            case "#" -> level = Integer.parseInt(rest);
            case "w" -> constraints.values().removeIf(constraint -> constraint.level >= Integer.parseInt(rest));
            case "del" -> require(constraints.remove(Long.valueOf(rest.substring("id ".length()))) != null, line);
            case "p" -> keep(evaluate(words(rest)));
            case "u" -> {
                Constraint negation = new Constraint().plus(parse(rest), -1);
                negation.degree++;
                require(propagate(negation) == null, line);
                keep(parse(rest));
            }
            case "v", "o" -> acceptSolution(words(rest), rule.equals("o"));
            case "c" -> {
                require(slack(numbered(rest), new IntOpenHashSet()) < 0, line);
                verdict = new Verdict(verdict.solutions, verdict.objective, true);
            }
            default -> throw new Rejection(line);
        }
    }

    private void acceptSolution(List<String> literals, boolean isImprovement) {
        Constraint all = new Constraint();
        literals.forEach(word -> all.add(literal(word), 1));
        all.degree = literals.size();
        IntSet truths = propagate(all);
        require(truths != null && truths.size() == variables.size(), "the solution " + literals);
        long value = slack(objective, truths);
        Constraint exclusion = new Constraint().plus(isImprovement ? objective : all, -1);
        exclusion.degree += isImprovement ? 1 - value : 1;
        keep(exclusion);
        verdict = new Verdict(verdict.solutions + 1, value, false);
    }

    private Constraint evaluate(List<String> words) {
        Deque<Constraint> stack = new ArrayDeque<>();
        for (int i = 0; i < words.size(); i++) {
            String next = i + 1 < words.size() ? words.get(i + 1) : "";
            if (words.get(i).equals("+")) {
                stack.push(new Constraint().plus(stack.pop(), 1).plus(stack.pop(), 1));
            } else if (next.equals("*") || next.equals("d")) {
                long number = Long.parseLong(words.get(i++));
                require(number > 0, "the factor " + number);
                stack.push(
                        next.equals("*")
                                ? new Constraint().plus(stack.pop(), number)
                                : stack.pop().dividedBy(number));
            } else {
                stack.push(new Constraint().plus(numbered(words.get(i)), 1));
            }
        }
        require(stack.size() == 1, "the sum " + words);
        return stack.pop();
    }

    /** The literals that must be true; null on a conflict. */
    private @Nullable IntSet propagate(Constraint assumption) {
        List<Constraint> all = new ArrayList<>(List.of(assumption));
        all.addAll(constraints.values());
        IntSet truths = new IntOpenHashSet();
        for (int before = -1; before < truths.size(); ) {
            before = truths.size();
            for (Constraint constraint : all) {
                long slack = slack(constraint, truths);
                if (slack < 0) {
                    return null;
                }
                for (Term term : constraint.listed()) {
                    if (term.coefficient > slack && !truths.contains(~term.literal)) {
                        truths.add(term.literal);
                    }
                }
            }
        }
        return truths;
    }

    private static long slack(Constraint constraint, IntSet truths) {
        long slack = -constraint.degree;
        for (Term term : constraint.listed()) {
            slack += truths.contains(~term.literal) ? 0 : term.coefficient;
        }
        return slack;
    }

    private Constraint parse(String text) {
        List<String> words = words(text);
        int end = words.indexOf(">=");
        require(end >= 0 && words.size() == end + 3, text);
        Constraint constraint = new Constraint();
        constraint.degree = Long.parseLong(words.get(end + 1));
        for (int i = 0; i < end; i += 2) {
            constraint.add(literal(words.get(i + 1)), Long.parseLong(words.get(i)));
        }
        return constraint;
    }

    private int literal(String word) {
        return word.startsWith("~")
                ? ~literal(word.substring(1))
                : variables.computeIfAbsent(word, unused -> variables.size());
    }

    private Constraint numbered(String number) {
        Constraint found = constraints.get(Long.valueOf(number));
        require(found != null, "constraint " + number);
        return found;
    }

    private void keep(Constraint constraint) {
        constraint.level = level;
        constraints.put(++count, constraint);
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split(" ", -1));
    }

    private static void require(boolean holds, String what) {
        if (!holds) {
            throw new Rejection(what);
        }
    }
}

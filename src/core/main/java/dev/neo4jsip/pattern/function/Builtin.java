package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Work;
import java.time.DateTimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of values, with the least and the most arguments that it takes. Two of one name are equal. */
public record Builtin(String name, int least, int most, Body body, Trait trait) implements Callee.Pure {
    /** Gives a {@link Failure} for arguments that do not suit, or throws an {@link IllegalArgumentException} with the reason. */
    @FunctionalInterface
    public interface Body {
        @Nullable
        Object apply(List<@Nullable Object> arguments, Work work);
    }

    public enum Trait {
        NONE,
        STRUCTURAL,
        READS_IDS
    }

    public Builtin(String name, int least, int most, Body body) {
        this(name, least, most, body, Trait.NONE);
    }

    /** One that gives null if any argument is null, without asking the body. */
    static Builtin strict(String name, int least, int most, Body body) {
        return new Builtin(name, least, most, (arguments, work) -> {
            for (Object argument : arguments) {
                if (argument == null) {
                    return null;
                }
            }
            return body.apply(arguments, work);
        });
    }

    Builtin with(Trait other) {
        return new Builtin(name, least, most, body, other);
    }

    @Override
    public @Nullable Object apply(List<@Nullable Object> operands, Work work) {
        try {
            return body.apply(operands, work);
        } catch (PatternException pastALimit) {
            throw pastALimit;
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            return new Failure(this + ": " + e.getMessage());
        }
    }

    @Override
    public boolean isStructural() {
        return trait == Trait.STRUCTURAL;
    }

    @Override
    public boolean readsIds() {
        return trait == Trait.READS_IDS;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Builtin function && name.equals(function.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return Character.isLowerCase(name.charAt(0)) ? name + "()" : name;
    }
}

package dev.neo4jsip.chem.molecule;

import java.util.List;
import java.util.stream.Stream;

/** All that SMARTS can ask of a bond, but for stereochemistry. As a relationship, a bond has its kind's {@link #type}. */
@SuppressWarnings("EnumOrdinal") // The numbers are never stored.
public record BondKind(Order order, boolean isInRing) {
    /** By {@link #number}. */
    public static final List<BondKind> ALL = Stream.of(Order.values())
            .flatMap(order -> Stream.of(new BondKind(order, false), new BondKind(order, true)))
            .toList();

    public enum Order {
        SINGLE,
        DOUBLE,
        TRIPLE,
        QUADRUPLE,
        AROMATIC
    }

    public static BondKind of(Order order, boolean isInRing) {
        return ALL.get(2 * order.ordinal() + (isInRing ? 1 : 0));
    }

    public static BondKind ofType(String type) {
        return ALL.stream().filter(kind -> kind.type().equals(type)).findAny().orElseThrow();
    }

    public int number() {
        return 2 * order.ordinal() + (isInRing ? 1 : 0);
    }

    public String type() {
        return isInRing ? "RING_" + order.name() : order.name();
    }
}

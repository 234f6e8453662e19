package dev.neo4jsip.chem.molecule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.openscience.cdk.aromaticity.Aromaticity;
import org.openscience.cdk.aromaticity.Kekulization;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IBond.Order;
import org.openscience.cdk.interfaces.IElement;

/** Brings the ways of drawing one molecule to one form. */
public final class StandardForm {
    // The search for aromatic cycles cannot be interrupted, and doubles with each fused ring.
    private static final int MOST_FUSED_RINGS = 14;
    private static final int LONGEST_CYCLE_IN_A_CAGE = 18;

    private StandardForm() {}

    /** Redraws five-valent nitrogen, as in nitro groups, N-oxides and azides: {@code N(=O)=O} is {@code [N+](=O)[O-]}. */
    public static void separateCharges(IAtomContainer molecule) {
        for (IAtom atom : molecule.atoms()) {
            if (Parsed.element(atom) != IElement.N || Parsed.charge(atom) != 0 || !isFiveValent(molecule, atom)) {
                continue;
            }
            IBond chosen = null;
            for (IBond bond : molecule.getConnectedBondsList(atom)) {
                IAtom end = bond.getOther(atom);
                boolean takesCharge = (Parsed.element(end) == IElement.O && bond.getOrder() == Order.DOUBLE)
                        || (Parsed.element(end) == IElement.N && bond.getOrder() == Order.TRIPLE);
                if (takesCharge && Parsed.charge(end) == 0 && molecule.getConnectedBondsCount(end) == 1) {
                    chosen = bond;
                }
            }
            if (chosen != null) {
                chosen.setOrder(chosen.getOrder() == Order.DOUBLE ? Order.SINGLE : Order.DOUBLE);
                chosen.getOther(atom).setFormalCharge(-1);
                atom.setFormalCharge(1);
            }
        }
    }

    private static boolean isFiveValent(IAtomContainer molecule, IAtom atom) {
        int valence = Objects.requireNonNullElse(atom.getImplicitHydrogenCount(), 0);
        boolean isDrawnAromatic = false;
        for (IBond bond : molecule.getConnectedBondsList(atom)) {
            valence += hasOrder(bond) ? bond.getOrder().numeric() : 1;
            isDrawnAromatic |= !hasOrder(bond);
        }
        return valence + (isDrawnAromatic ? 1 : 0) == 5;
    }

    /** Uses the Daylight model. A bond that is drawn aromatic stays so if it has no order, or a wildcard leaves the model in doubt. */
    public static void perceiveAromaticity(IAtomContainer molecule) {
        boolean hasAromaticWildcard = false;
        for (IAtom atom : molecule.atoms()) {
            hasAromaticWildcard |= Parsed.element(atom) == 0 && atom.isAromatic();
        }
        List<IBond> kept = new ArrayList<>();
        List<IBond> withoutOrder = new ArrayList<>();
        for (IBond bond : molecule.bonds()) {
            if (!hasOrder(bond)) {
                withoutOrder.add(bond);
            }
            if (bond.isAromatic() && (hasAromaticWildcard || !hasOrder(bond))) {
                kept.add(bond);
            }
        }
        List<IAtom> mayHaveHydrogen = fillInHydrogens(molecule, withoutOrder);
        if (!withoutOrder.isEmpty() && !assignOrders(molecule, mayHaveHydrogen)) {
            withoutOrder.forEach(bond -> bond.setOrder(Order.SINGLE));
        }
        boolean isCage = Cycles.markRingAtomsAndBonds(molecule) > MOST_FUSED_RINGS && hasLargeRingSystem(molecule);
        Aromaticity.apply(
                Aromaticity.Model.Daylight,
                molecule,
                isCage ? LONGEST_CYCLE_IN_A_CAGE : Math.max(3, molecule.getAtomCount()));
        kept.forEach(bond -> bond.setIsAromatic(true));
    }

    /** A system has one ring, and one more for every two ring bonds that its atoms have beyond two each. */
    private static boolean hasLargeRingSystem(IAtomContainer molecule) {
        boolean[] isSeen = new boolean[molecule.getAtomCount()];
        Deque<IAtom> pending = new ArrayDeque<>();
        for (IAtom first : molecule.atoms()) {
            int surplus = 0;
            if (first.isInRing() && !isSeen[first.getIndex()]) {
                isSeen[first.getIndex()] = true;
                pending.push(first);
            }
            for (IAtom atom = pending.poll(); atom != null; atom = pending.poll()) {
                surplus -= 2;
                for (IBond bond : atom.bonds()) {
                    IAtom other = bond.getOther(atom);
                    surplus += bond.isInRing() ? 1 : 0;
                    if (bond.isInRing() && !isSeen[other.getIndex()]) {
                        isSeen[other.getIndex()] = true;
                        pending.push(other);
                    }
                }
            }
            if (1 + surplus / 2 > MOST_FUSED_RINGS) {
                return true;
            }
        }
        return false;
    }

    /** Aromatic bonds leave hydrogen counts open. Returns the nitrogens that could be like pyrrole's. */
    private static List<IAtom> fillInHydrogens(IAtomContainer molecule, List<IBond> withoutOrder) {
        Set<IAtom> onAromaticBonds = new HashSet<>();
        withoutOrder.forEach(bond -> bond.atoms().forEach(onAromaticBonds::add));
        onAromaticBonds.forEach(atom -> atom.setIsAromatic(true));
        List<IAtom> open = new ArrayList<>();
        for (IAtom atom : molecule.atoms()) {
            if (atom.getImplicitHydrogenCount() == null || onAromaticBonds.contains(atom)) {
                int degree = molecule.getConnectedBondsCount(atom);
                boolean isCarbon = Parsed.element(atom) == IElement.C;
                atom.setImplicitHydrogenCount(isCarbon ? Math.max(0, 3 - degree) : 0);
                if (Parsed.element(atom) == IElement.N && degree == 2) {
                    open.add(atom);
                }
            }
        }
        return open;
    }

    /** A Kekulé ring that is fused to one with aromatic bonds is perceived only if those have orders. */
    private static boolean assignOrders(IAtomContainer molecule, List<IAtom> mayHaveHydrogen) {
        if (kekulize(molecule)) {
            return true;
        }
        for (IAtom nitrogen : mayHaveHydrogen) {
            nitrogen.setImplicitHydrogenCount(1);
            if (kekulize(molecule)) {
                return true;
            }
            nitrogen.setImplicitHydrogenCount(0);
        }
        return false;
    }

    private static boolean kekulize(IAtomContainer molecule) {
        try {
            Kekulization.kekulize(molecule);
            return true;
        } catch (CDKException | IllegalArgumentException impossible) {
            return false;
        }
    }

    private static boolean hasOrder(IBond bond) {
        return bond.getOrder() != null && bond.getOrder() != Order.UNSET;
    }
}

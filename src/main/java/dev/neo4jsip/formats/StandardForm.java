package dev.neo4jsip.formats;

import java.util.ArrayList;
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
final class StandardForm {
    private StandardForm() {}

    /** Redraws five-valent nitrogen, as in nitro groups, N-oxides and azides: {@code N(=O)=O} is {@code [N+](=O)[O-]}. */
    static void separateCharges(IAtomContainer molecule) {
        for (IAtom atom : molecule.atoms()) {
            if (Molecules.element(atom) != IElement.N || Molecules.charge(atom) != 0 || !isFiveValent(molecule, atom)) {
                continue;
            }
            IBond chosen = null;
            for (IBond bond : molecule.getConnectedBondsList(atom)) {
                IAtom end = bond.getOther(atom);
                boolean takesCharge = (Molecules.element(end) == IElement.O && bond.getOrder() == Order.DOUBLE)
                        || (Molecules.element(end) == IElement.N && bond.getOrder() == Order.TRIPLE);
                if (takesCharge && Molecules.charge(end) == 0 && molecule.getConnectedBondsCount(end) == 1) {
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
    static void perceiveAromaticity(IAtomContainer molecule) throws CDKException {
        boolean hasAromaticWildcard = false;
        for (IAtom atom : molecule.atoms()) {
            hasAromaticWildcard |= Molecules.element(atom) == 0 && atom.isAromatic();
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
        new Aromaticity(Aromaticity.Model.Daylight, Cycles.or(Cycles.all(), Cycles.all(6))).apply(molecule);
        kept.forEach(bond -> bond.setIsAromatic(true));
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
                boolean isCarbon = Molecules.element(atom) == IElement.C;
                atom.setImplicitHydrogenCount(isCarbon ? Math.max(0, 3 - degree) : 0);
                if (Molecules.element(atom) == IElement.N && degree == 2) {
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

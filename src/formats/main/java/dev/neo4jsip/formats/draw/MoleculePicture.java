package dev.neo4jsip.formats.draw;

import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.MoleculeSource;
import dev.neo4jsip.formats.molecules.Molecules;
import dev.neo4jsip.pattern.Pattern;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openscience.cdk.depict.DepictionGenerator;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IChemObject;
import org.openscience.cdk.renderer.generators.standard.StandardGenerator;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/** Draws a match in a structure diagram. Its parameters are those of {@link MatchPicture}. */
public record MoleculePicture(Pattern pattern, List<String> names, FileGraph target, List<Integer> mapping) {
    private static final int MOST_ATOMS = 1000;
    private static final int MOST_SECONDS = 10;
    private static final int LONGEST_TITLE = 60;
    private static final Color GLOW = new Color(0xffc98a);
    private static final Color NAMES = new Color(0xa04000);

    /** Writes a diagram if the target is a molecule, and else a plain graph. {@code warn} is told if a molecule gets that. */
    public void write(Path file, Consumer<String> warn) {
        if (target.molecule() != null || GraphStructure.isMolecule(target)) {
            try {
                Files.writeString(file, drawInTime());
                return;
            } catch (CDKException e) {
                warn.accept("the molecule is drawn as a plain graph, since " + e.getMessage() + ".");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        new MatchPicture(pattern, names, target, mapping).write(file);
    }

    /** The toolkit's layout cannot be interrupted, so it gets a thread that the program need not wait for. */
    private String drawInTime() throws CDKException {
        if (target.vertexCount() > MOST_ATOMS) {
            throw new CDKException("it has more than " + MOST_ATOMS + " atoms");
        }
        requireFonts();
        FutureTask<String> drawing = new FutureTask<>(this::draw);
        Thread thread = new Thread(drawing, "sip-drawing");
        thread.setDaemon(true);
        thread.start();
        try {
            return drawing.get(MOST_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new CDKException("its layout took more than " + MOST_SECONDS + " seconds", e);
        } catch (ExecutionException e) {
            throw new CDKException("its layout failed: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CDKException("its layout was interrupted", e);
        }
    }

    private static void requireFonts() throws CDKException {
        System.setProperty("java.awt.headless", "true");
        try {
            new Font(Font.SANS_SERIF, Font.PLAIN, 1)
                    .createGlyphVector(new FontRenderContext(null, true, true), "C")
                    .getOutline();
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new CDKException(
                    "Java finds no fonts; install fontconfig, freetype and a font, such as fonts-dejavu-core", e);
        }
    }

    private String draw() throws CDKException {
        MoleculeSource source = target.molecule();
        IAtomContainer molecule = source == null ? GraphStructure.of(target) : withDatives(source.parse());
        List<IAtom> atoms = new ArrayList<>();
        for (IAtom atom : molecule.atoms()) {
            if (source == null || Parsed.element(atom) != 1) {
                atoms.add(atom);
            }
        }
        DepictionGenerator generator = new DepictionGenerator()
                .withMolTitle()
                .withTitleColor(Color.BLACK)
                .withAnnotationColor(NAMES)
                .withOuterGlowHighlight()
                // The default also fills each ring that has a single marked bond.
                .withParam(StandardGenerator.Highlighting.class, StandardGenerator.HighlightStyle.OuterGlow)
                .withZoom(2);
        if (!Molecules.kekulize(molecule)) {
            generator = generator.withAromaticDisplay();
        }
        mark(atoms);
        if (source != null) {
            AtomContainerManipulator.suppressHydrogens(molecule);
        }
        String name = target.name();
        molecule.setTitle(name.length() > LONGEST_TITLE ? name.substring(0, LONGEST_TITLE) + "..." : name);
        // Letters become outlines, so the words are repeated where a search or a screen reader finds them.
        return generator
                .depict(molecule)
                .toSvgStr("px")
                .replaceFirst("<desc>", Matcher.quoteReplacement("<title>" + Svg.escape(caption()) + "</title><desc>"));
    }

    private static IAtomContainer withDatives(Parsed parsed) {
        IAtomContainer molecule = parsed.molecule();
        for (Parsed.Dative dative : parsed.datives()) {
            molecule.newBond(molecule.getAtom(dative.from()), molecule.getAtom(dative.to()), IBond.Order.SINGLE)
                    .setDisplay(IBond.Display.ArrowEnd);
        }
        return molecule;
    }

    private void mark(List<IAtom> atoms) {
        List<IChemObject> matched = new ArrayList<>();
        for (int u = 0; u < mapping.size(); u++) {
            if (mapping.get(u) >= 0) {
                atoms.get(mapping.get(u)).setProperty(StandardGenerator.ANNOTATION_LABEL, names.get(u));
                matched.add(atoms.get(mapping.get(u)));
            }
        }
        for (Pattern.Relationship edge : pattern.relationships()) {
            int from = mapping.get(edge.from());
            int to = mapping.get(edge.to());
            IBond bond = from < 0 || to < 0 ? null : atoms.get(from).getBond(atoms.get(to));
            if (bond != null) {
                matched.add(bond);
            }
        }
        matched.forEach(part -> part.setProperty(StandardGenerator.HIGHLIGHT_COLOR, GLOW));
    }

    private String caption() {
        return IntStream.range(0, mapping.size())
                .filter(u -> mapping.get(u) >= 0)
                .mapToObj(u -> names.get(u) + " at " + target.vertexName(mapping.get(u)))
                .collect(Collectors.joining(", ", target.name() + ": ", ""));
    }
}

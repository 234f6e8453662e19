package dev.neo4jsip.chem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmartsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        SMARTS | false | [*,N]C          | CC CN           | C
        SMARTS | false | [N,*]O          | CO NO           | O
        SMARTS | false | [Se,S]          | C[Se]C c1cc[se]c1 | c1ccsc1
        SMARTS | false | [13*]           | [13CH4]         | C
        SMARTS | false | c1ccccc1        | C1=CC=CC=C1     | C1CCCCC1 c1ccncc1
        SMARTS | false | [N+](=O)[O-]    | CN(=O)=O        | CN=O
        SMARTS | false | [H]C(=O)[#6]    | CC=O [H]C(C)=O [2H]C(C)=O | CC(C)=O
        SMARTS | false | [#1]N([#1])C    | CN C[NH3+]      | CNC
        SMARTS | false | [$(O[H])]C      | CO              | COC
        SMARTS | false | [2H]C           | [2H]C           | C [H]C
        SMARTS | false | [H+]            | [H+].[Cl-]      | Cl
        SMARTS | false | [CD1H3X4v4]     | CC [H]C([H])([H])C | C C=C
        SMARTS | false | [Ch3]           | [2H]C           | C
        SMARTS | false | [R2]            | C1CC2CCC1C2     | C1CCCCC1 C1CC1C1CC1
        SMARTS | false | [R3]            | C12C3C4C1C5C2C3C45 C1CC2CCC1CC2 | c1ccc2ccccc2c1
        SMARTS | false | [r6;x3]         | c1ccc2ccccc2c1  | c1ccc2[nH]ccc2c1
        SMARTS | false | (C).(C)         | C.C CC.OC       | CC CC.O
        SMARTS | false | (O.N)           | OCN O.OCN       | CO.CN
        SMARTS | false | (O).N.(C)       | ON.C O.NC       | OCN
        SMARTS | false | [$((O).(N))]    | O.N             | ON
        SMARTS | false | N-[Pt]          | N->[Pt]         | N.[Pt]
        SMARTS | false | C[C@H](N)O      | C[C@@H](N)O CC(N)O | CCO
        SMARTS | false | C[C;!@](N)O     | C[C@H](N)O      | CCO
        SMARTS | false | F/C=C/F         | F/C=C\\F FC=CF  | FCCF
        SMARTS | true  | C[C@H](N)O      | C[C@H](N)O N[C@@H](C)O [H][C@](N)(C)O | C[C@@H](N)O CC(N)O
        SMARTS | true  | C[C@]([H])(N)O  | C[C@H](N)O      | C[C@@H](N)O
        SMARTS | true  | [C@H](C)(N)O    | C[C@@H](N)O     | C[C@H](N)O
        SMARTS | true  | C[C@](N)O       | C[C@H](N)O C[C@](F)(N)O | C[C@@](F)(N)O
        SMARTS | true  | C[C@?H](N)O     | C[C@H](N)O CC(N)O | C[C@@H](N)O
        SMARTS | true  | C[C;!@](N)O     | C[C@@H](N)O CC(N)O | C[C@H](N)O
        SMARTS | true  | N[C@]O          | C[C@H](N)O C[C@@H](N)O | CC(N)O
        SMARTS | true  | N[C@]1(F)CCO1   | N[C@]1(F)CCO1 N[C@@](F)(O1)CC1 | N[C@@]1(F)CCO1
        SMARTS | true  | [$(C[C@H](N)O)] | C[C@H](N)O      | C[C@@H](N)O
        SMARTS | true  | F/C=C/F         | F/C=C/F C(\\F)=C/F F/C(Cl)=C(Br)/F | F/C=C\\F FC=CF FC(\\Cl)=C/F
        SMARTS | true  | [H]/C(F)=C/F    | F/C=C\\F        | F/C=C/F
        SMARTS | true  | F/C=C/?F        | F/C=C/F FC=CF   | F/C=C\\F
        SMARTS | true  | C1=C/CCCCCC/1   | C1=C/CCCCCC/1 C1CCC/C=C/CC1 | C1CCC/C=C\\CC1
        SMARTS | true  | C\\1=C/CCCCCC1  | C1CCC/C=C/CC1   | C1CCC/C=C\\CC1
        SMILES | false | C1=CC=CC=C1     | c1ccc2ccccc2c1  | C1=CC=CCC1
        SMILES | false | CC(=O)O         | CC(=O)[O-] c1ccccc1C(=O)OC | CC(O)O
        SMILES | false | CC(=O)[O-]      | CC(=O)[O-]      | CC(=O)O
        SMILES | false | C[O+0]          | CO              | C[O-]
        SMILES | false | CC              | c1ccccc1C       | c1ccccc1
        SMILES | false | [H]OC           | COC             | C
        SMILES | false | O=N(=O)C        | C[N+](=O)[O-]   | CN(O)O
        SMILES | false | *Cl             | CCl             | Cl
        SMILES | true  | [H][C@](C)(N)O  | C[C@@H](N)O     | C[C@H](N)O CC(N)O
        SMILES | true  | F/C=C\\F        | C(/F)=C/F       | F/C=C/F FC=CF
        """)
    void findsWhatItSays(Query.Syntax syntax, boolean chirality, String query, String with, String without) {
        List<String> molecules = List.of((with + " " + without).split(" ", -1));
        assertThat(Chemistry.containing(Query.read(query, syntax, chirality), molecules))
                .containsExactly(with.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        SMARTS | CC>>CO          | 3: reactions
        SMARTS | C[C^2]          | 4: '^' is an extension
        SMARTS | [CD{1-99999}]   | 4: '{' is an extension
        SMARTS | [*][*]Q         | 7: unexpected character
        SMARTS | CC[N            | 3: this bracket is not closed
        SMARTS | C1CC            | 4: unclosed ring
        SMARTS | C C             | 2: a query has no spaces
        SMARTS | C~,-C           | 2: a list of bonds
        SMARTS | [#4294967302]   | 7: the number is too large
        SMARTS | CC1C1           | 4: this atom is bonded
        SMARTS | N[Pt@SP1](F)(F)F | 2: of an atom's stereo marks
        SMARTS | ''              | 1: a query has from 1
        SMILES | C[C,N]          | 2: '[C,N]' is no part of SMILES
        SMILES | C[Xx]           | 2: '[Xx]' is no part of SMILES
        SMILES | Ccc             | 2: 'c' is aromatic outside a ring
        """)
    void refusesByPosition(Query.Syntax syntax, String query, String message) {
        assertThatThrownBy(() -> Query.read(query, syntax, true))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("at position " + message);
    }

    @Test
    void theWaysAroundAMacrocycleAreCountedWithoutListingThem() {
        IntFunction<String> cyclophane = rings -> "C2" + "c1ccc(cc1)".repeat(rings) + "C2";
        List<String> molecules = List.of(cyclophane.apply(3), cyclophane.apply(64));
        assertThat(Chemistry.containing(Query.read("[CR8][cR9r6][cR5]", Query.Syntax.SMARTS, false), molecules))
                .containsExactly(molecules.get(0));
        assertThat(Chemistry.containing(Query.read("[C;r258]", Query.Syntax.SMARTS, false), molecules))
                .containsExactly(molecules.get(1));
    }

    @Test
    void recursionGoesDeepUpToALimit() {
        IntFunction<String> chainToOxygen = length -> "[$(C".repeat(length) + "O" + ")]".repeat(length);
        assertThat(Chemistry.containing(
                        Query.read(chainToOxygen.apply(32), Query.Syntax.SMARTS, false), List.of("CC", "CCO")))
                .containsExactly("CCO");
        assertThatThrownBy(() -> Query.read(chainToOxygen.apply(3000), Query.Syntax.SMARTS, false))
                .hasMessageContaining("nested more than 32");
        assertThatThrownBy(() -> Query.read("[" + "C,".repeat(5000) + "C]", Query.Syntax.SMARTS, false))
                .hasMessageContaining("operators");
    }

    @Test
    void damagedTextIsReadOrRefused() {
        Random random = new Random(1);
        List<String> texts =
                List.of("[$([CX3]=[OX1]),!#6;H1]-;!@c1cc[nH+]c%12c1.C%12", "(F/C=C\\1[C@@?H]([2H])N/1).([*:1])");
        MoleculeSet set = Chemistry.setOf(List.of("F/C=C1/[C@H]([2H])N1.O"));
        int refused = 0;
        for (int round = 0; round < 4000; round++) {
            StringBuilder text = new StringBuilder(texts.get(round % 2));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        String.valueOf(text.charAt(random.nextInt(text.length())))
                                .repeat(random.nextInt(2)));
            }
            try (Cursor<Integer> hits = new MoleculeScan(set, new Options(), Guard.NONE)
                    .search(Query.read(text.toString(), Query.Syntax.SMARTS, true))) {
                hits.next();
            } catch (IllegalArgumentException e) {
                assertThat(e).as(text.toString()).hasMessageContaining("at position");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 3900);
    }
}

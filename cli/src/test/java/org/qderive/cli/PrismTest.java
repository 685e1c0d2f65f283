package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Result;

/** Small models in the PRISM language, whose answers are worked out by hand. */
class PrismTest {
    private static final Map<String, String> MODELS = Map.of(
            "pair", """
            ctmc
            const double a = 2; const double b;
            formula both = up & up2;
            module one
              up : bool init true;
              [] up -> a : (up'=false);
              [mend] !up -> 3 : (up'=true);
            endmodule
            module two = one [ up=up2, mend=mend2 ] endmodule
            module crew
              [mend] true -> b : true;
            endmodule
            label "down" = !up & !up2;
            rewards "work" both : 4; endrewards
            rewards "mends" [mend] true : 1; endrewards
            """,
            "walk", """
            dtmc
            const int N = 4;
            global x : [0..N] init 1;
            module left [] x>0 & x<N -> (x'=x-1); endmodule
            module right [] x>0 & x<N -> 0.5 : (x'=x+1) + 0.5 : true; endmodule
            rewards true : 1; endrewards
            """,
            "ring", """
            probabilistic
            module m x : [0..2]; [] x<2 -> 1/2 : (x'=x+1) + 1/2 : (x'=x); endmodule
            init x<2 endinit
            """,
            "choice", "mdp\nmodule m x : [0..1]; [] true -> (x'=1); endmodule",
            "overflow", "ctmc\nmodule m x : [0..1];\n[] true -> 1 : (x'=x+1);\nendmodule",
            "open", "ctmc\nconst int K;\nmodule m x : [0..K]; [] x<K -> 1 : (x'=x+1); endmodule");

    @TempDir
    Path folder;

    private Path model(String name) throws IOException {
        return Files.writeString(folder.resolve("model.prism"), MODELS.get(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            pair; S=? [ up ]; 3*b/(3*b + 2)
            pair; S=? [ !up2 ]; 2/5
            pair; P=? [ X !up ]; 1/2
            pair; P=? [ up2 U !up ]; 1/2
            pair; R{"mends"}=? [ S ]; 6*b/(3*b + 2)
            pair; R{"work"}=? [ F !both ]; 1
            walk; P=? [ F x=N ]; 1/15
            walk; P=? [ G x>0 ]; 1/15
            walk; P=? [ F<=2 x=0 ]; 5/8
            walk; P=? [ x=1 U<=3 x=0 ]; 21/32
            walk; P=? [ x=1 U[2,3] x=0 ]; 1/8 + 1/32
            walk; P=? [ x=1 U>=0 x=0 ]; 2/3
            walk; P=? [ !(x>0 U x=N) ]; 14/15
            walk; P=? [ !(x=0) U (x=N) ]; 1/15
            walk; P=? [ (!X x=2) ]; 3/4
            walk; P=? [ x>0 W x=3 ]; 1/7
            walk; P=? [ x>0 W<=2 x=2 ]; 1 - 1/2 - 1/8
            walk; P=? [ x=2 R x>0 ]; 1/3
            walk; P=? [ false R=1 x>0 ]; 1/2
            walk; P=? [ x=1 ]; 1
            walk; P=? [ F x=N {x=2} ]; 1/5
            walk; P=? [ F x=N {x<N}{max} ]; 7/15
            walk; P>0.3 [ F x=N {x>1} ]; false
            walk; filter(first, P=? [ F x=N ], x>1); 1/5
            walk; filter(sum, x, filter(argmax, P=? [ F x=N ], x<N)); 3
            walk; filter(argmin, P=? [ F x=N ], x>0); true
            walk; filter(print, P=? [ F x=N ]); 1/15
            pair; filter(first, up2, up); false
            walk; filter(sum, P=? [ F x=N ]); (0 + 1 + 3 + 7 + 15)/15
            walk; filter(sum, P=? [ x!=1 U x=N ]); 0 + 0 + 1/7 + 3/7 + 1
            pair; filter(sum, R{"work"}=? [ F !up ], up2); 4*5/14
            pair; P=? [ both U>=1 !up ]; exp(-4)/2
            walk; P=? [ F[2,3] x=2 ]; 1/8 + 3/64 + 1/32
            walk; P=? [ X x=2 ]; 1/4
            walk; R=? [ F x=0 ]; inf
            walk; R=? [ C<=5 ]; 5
            walk; P>0.9 [ F "deadlock" ]; true
            walk; filter(count, P>0.1 [ F x=N ]); 3
            walk; P=? [ F P>=1 [ X x=N ] ]; 1/15
            walk; filter(sum, S=? [ x=N ]); (1 + 3 + 7 + 15)/15
            ring; filter(max, T=? [ F x=2 ], "init"); 4
            ring; filter(avg, T=? [ F x=2 ], "init"); 3
            ring; P>=0.5 [ F<=1 x=2 ]; false
            ring; P>0.2 [ F<=1 x=2 ] & filter(exists, x=0); false
            """)
    void answers(String name, String property, String expected) throws IOException {
        Qderive model = Qderive.read(model(name));
        String exact = model.solve(property).results().get(0).exact().orElseThrow();

        assertThat(exact)
                .isEqualTo(
                        expected.matches("inf|true|false")
                                ? expected
                                : model.solve(expected).results().get(0).exact().orElseThrow());
    }

    /** The time in which both are up has the mean of e^(-4u) for its rate, if nothing is mended. */
    @Test
    void aRewardUpToATime() throws IOException {
        Qderive model =
                Qderive.parse(MODELS.get("pair").replace("-> 3 :", "-> 0 :")).set("b=1");

        assertThat(model.solve("R=? [ C<=0.5 ]").results().get(0).decimal())
                .isEqualTo(model.solve("1 - exp(-2)").results().get(0).decimal());
    }

    @Test
    void aDerivationSaysThatThereAreSeveralInitialStates() throws IOException {
        assertThat(Run.of("derive", model("ring")).out().replace('\n', ' '))
                .contains("starts with equal probability in any state with x < 2.");
    }

    @Test
    void aDerivationPointsToARuleThatIsTooLongForAPage() {
        assertThat(Qderive.parse(herman(5)).derive(Format.TEXT).lines())
                .anyMatch(line -> line.contains("too long"))
                .allMatch(line -> line.length() < 200);
    }

    @Test
    void aTruthIsSetByItsName() {
        Qderive model = Qderive.parse("dtmc const bool on; module m x : bool; [] on -> (x'=true); endmodule");

        assertThat(model.set("on=true").solve("P=? [ F x ]").results().get(0).exact())
                .contains("1");
        assertThat(model.set("on=false").solve("P=? [ F x ]").results().get(0).exact())
                .contains("0");
    }

    @Test
    void aFileOfProperties() throws IOException {
        Path properties = Files.writeString(
                folder.resolve("p.props"),
                "// ends\nconst int k = 2;\nlabel \"far\" = x>=k;\n\"first\": P=? [ F \"far\" ];\nP=? [ F x=N ]\nT=? [ F x!=1 ]\n");

        assertThat(Run.of("solve", model("walk"), "--properties", properties).out())
                .containsSubsequence("first", "1/3", "1/15", "4/3");
    }

    @Test
    void aFileMayUseItsNamedPropertiesAndAskPlainExpressions() throws IOException {
        Path properties = Files.writeString(folder.resolve("p.props"), """
                const bool long = N>3;
                1 - "win"
                "win": P=? [ F x=N ]
                filter(count, "win">0.1)
                long
                long = !false & x=2
                x>0 ? max(N)
                  : 0
                """);

        assertThat(Qderive.read(model("walk")).solveProperties(properties).results())
                .extracting(result -> result.exact().orElseThrow())
                .containsExactly("14/15", "1/15", "3", "true", "false", "4");
    }

    @Test
    void aPropertyThatRestsOnItselfIsRefused() throws IOException {
        Path properties = Files.writeString(folder.resolve("p.props"), "\"a\": \"b\" + \"b\";\n\"b\": \"a\";");

        assertThat(Run.of("solve", model("walk"), "--properties", properties).err())
                .contains("rests on itself");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            choice; S=? [ x=1 ]; line 1, column 1: qderive solves a ctmc or a dtmc, and no mdp
            overflow; S=? [ x=1 ]; line 3, column 17: this move takes x out of its range
            open; S=? [ x=1 ]; --set K=VALUE
            ring; P=? [ F<=1 x=2 ]; with a filter
            ring; P=? [ F<=1 x=2 ] + filter(min, x); with a filter
            walk; P=? [ F G x=0 ]; a path within a path
            walk; P=? [ x=1 & X x=2 ]; a path within a path
            walk; P=? [ F[3,1] x=0 ]; ends before it begins
            walk; P=? [ x>0 W>=2 x=3 ]; a latest time only
            walk; P=? [ F x=0 {true}{min}{max} ]; Ask for min and for max
            walk; P=? [ F "gone" ]; is not declared
            """)
    void refuses(String name, String property, String message) throws IOException {
        Run run = Run.of("solve", model(name), property);

        assertThat(run.err()).contains(message);
        assertThat(run.exitCode()).isEqualTo(2);
    }

    /** A chain that fills in is solved by iteration. This one is four queues that never meet, so each is a truncated geometric distribution. */
    @Property(seed = "1", tries = 2, shrinking = ShrinkingMode.OFF)
    void aChainThatFillsIn(@ForAll @IntRange(min = 2, max = 9) int rate) {
        Qderive model = Qderive.parse(
                "ctmc\nmodule a x : [0..6]; [] x<6 -> 3 : (x'=x+1); [] x>0 -> " + rate + " : (x'=x-1); endmodule\n"
                        + "module b = a [x=y] endmodule module c = a [x=u] endmodule module d = a [x=v] endmodule");
        String empty = "1/sum((3/" + rate + ")^k, k, 0, 6)";

        assertThat(model.solve("S=? [ x=0 & v=0 ]").results().get(0).decimal())
                .isEqualTo(model.solve("(" + empty + ")^2").results().get(0).decimal());
    }

    private static String herman(int n) {
        return "dtmc\nmodule p1 x1 : [0..1]; [step] x1=x%1$d -> 0.5 : (x1'=0) + 0.5 : (x1'=1); [step] x1!=x%1$d -> (x1'=x%1$d); endmodule\n"
                        .formatted(n)
                + IntStream.rangeClosed(2, n)
                        .mapToObj(
                                i -> "module p" + i + " = p1 [x1=x" + i + ", x" + n + "=x" + (i - 1) + "] endmodule\n")
                        .collect(Collectors.joining())
                + "init true endinit\nrewards true : 1; endrewards\nformula tokens = "
                + IntStream.rangeClosed(1, n)
                        .mapToObj(i -> "(x" + i + "=x" + (i % n + 1) + " ? 1 : 0)")
                        .collect(Collectors.joining("+", "", ";"));
    }

    /** In Herman's ring of N, three tokens at distances a, b and c take 4abc/N steps on average. Evenly apart is worst. */
    @Test
    void anActionOfElevenModules() {
        assertThat(Qderive.parse(herman(11))
                        .solve("filter(max, R=? [ F tokens=1 ], \"init\")", "4*3*4*4/11")
                        .results())
                .extracting(Result::decimal)
                .containsOnly(Optional.of("17.4545454545454545454545454545"));
    }

    /** The rules number the moves of so large an action, while X lists them. There is one move in all, so the two must agree. */
    @Property(seed = "2", tries = 4, shrinking = ShrinkingMode.OFF)
    void numberedMovesAreTheListedOnes(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text =
                new StringBuilder("ctmc\nmodule once done : bool; [go] !done -> (done'=true); endmodule\n");
        for (int m = 0; m < 4; m++) {
            text.append("module m%d x%d : [0..3] init %d;\n".formatted(m, m, random.nextInt(4)));
            for (int command = 0; command < 3; command++) {
                String guard = command == m % 3 ? "true" : "x" + random.nextInt(4) + " < " + random.nextInt(1, 4);
                text.append("[go] %s -> (x%d + 1)/%d : (x%d'=%d)%s;\n"
                        .formatted(
                                guard,
                                m,
                                random.nextInt(1, 5),
                                m,
                                random.nextInt(4),
                                command == 0 ? "" : " + 2 : true"));
            }
            text.append("endmodule\n");
        }
        String goal = "done & x0 + 2*x1 + x2 - x3 > 3";

        List<Result> results = Qderive.parse(text.toString())
                .solve("P=? [ F " + goal + " ]", "P=? [ X " + goal + " ]")
                .results();

        assertThat(results.get(0).exact()).isPresent().isEqualTo(results.get(1).exact());
    }
}

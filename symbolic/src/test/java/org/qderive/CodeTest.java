package org.qderive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.parser.client.ParserConfig;
import org.qderive.math.algebra.Vectors;

/** Has Symja and SymPy evaluate the printed formulas, and compares what they get with the certified digits. */
class CodeTest {
    /** A formula, its symbols as the model and as the Wolfram Language name them, and their values. */
    record Case(Qderive model, String expression, List<String> names, List<String> wolfram, List<String> values) {
        Case(Qderive model, String expression, String names, String values) {
            this(model, expression, names, names.replaceAll("\\b[CDEIKNO]\\b", "v$0"), values);
        }

        Case(Qderive model, String expression, String names, String wolfram, String values) {
            this(model, expression, words(names), words(wolfram), words(values));
        }

        private static List<String> words(String text) {
            return text.isEmpty() ? List.of() : List.of(text.split(" "));
        }

        /** The factor gives the result the same name in every case. */
        String code(Format format) {
            return model.solve("1*(" + expression + ")").render(format);
        }

        double reference() {
            Qderive numeric = model;
            for (int k = 0; k < names.size(); k++) {
                numeric = numeric.set(names.get(k) + "=" + values.get(k));
            }
            return Double.parseDouble(
                    Models.result(numeric, expression).decimal().orElseThrow());
        }
    }

    static List<Case> cases() {
        return List.of(
                new Case(Qderive.kendall("M/M/c/K"), "L", "lambda mu c K", "5 2 3 7"),
                new Case(Qderive.kendall("M/M/c/K"), "blocking", "lambda mu c K", "6 2 3 7"),
                new Case(Qderive.kendall("M/D/1"), "p(3)", "lambda mu", "1 3"),
                new Case(Qderive.kendall("M/M/1"), "(1 + x)^120 + 1", "x", "1/7"),
                new Case(Qderive.kendall("M/M/inf"), "p(n)", "lambda mu n", "7/2 3 4"),
                new Case(
                        Qderive.parse("{kind: birth-death, birth: N*E/I, death: gamma + D*x_max + S}"),
                        "Var/2^(1/2)",
                        "N E I gamma D x_max S",
                        "vN vE vI gamma vD xMax S",
                        "2 3 5 7 1/2 3 1"),
                new Case(
                        Qderive.parse("{kind: ctmc, transitions: [[1, 2, a], [2, 3, a], [3, 1, a]]}"),
                        "P(1,2,t)",
                        "a t",
                        "2 1/3"),
                new Case(Models.SYMBOLIC, "L", "lambda1 lambda2 mu1 mu2 eta1 eta2", "1 3 4 2 1 2"),
                new Case(
                        Qderive.parse(
                                "{kind: modulated, arrival: [1, 2, 1], service: [3, 4, 2], switching: [[0, a, 0], [0, 0, 3], [3, 0, 0]]}"),
                        "(root(2) - root(1))^2",
                        "a",
                        "3"),
                new Case(
                        Models.modulated("[6 - a, 2, 1]", "[3, 4, 2]", "[[0, 3, 0], [0, 0, 3], [3, 0, 0]]"),
                        "pole(1)",
                        "a",
                        "1/10^13"),
                new Case(Models.TWO_PHASE, "p(1,500)", "", ""));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void symjaEvaluatesTheWolframCode(Case test) {
        ParserConfig.PARSER_USE_LOWERCASE_SYMBOLS = false;
        F.initSymbols();
        EvalEngine engine = new EvalEngine(false);
        EvalEngine.set(engine);
        for (String statement :
                test.code(Format.WOLFRAM).replaceAll("\\(\\*.*?\\*\\)", "").split("\n(?=\\S)", -1)) {
            if (!statement.isBlank()) {
                engine.evaluate(statement);
            }
        }
        String rules = String.join(
                ", ", Vectors.of(test.values.size(), k -> test.wolfram.get(k) + " -> " + test.values.get(k)));
        assertThat(engine.evaluate("Re[N[result /. {" + rules + "}]]").evalf() / test.reference())
                .isBetween(1 - 1e-9, 1 + 1e-9);
    }

    @Test
    void sympyEvaluatesThePythonCode(@TempDir Path folder) throws Exception {
        String python = System.getProperty("qderive.python", "python3");
        Peers.require(folder, python, "-c", "import sympy");
        List<Case> cases = cases();
        Files.writeString(
                folder.resolve("formulas.py"),
                cases.stream()
                        .map(test -> test.code(Format.SYMPY) + "print(re(result.subs({"
                                + String.join(
                                        ", ",
                                        Vectors.of(
                                                test.values.size(),
                                                k -> "Symbol('" + test.names.get(k) + "'): S('" + test.values.get(k)
                                                        + "')"))
                                + "}).doit().evalf(20)))\n")
                        .collect(joining()));
        List<String> printed = Peers.run(folder, python, "formulas.py").lines().toList();
        assertThat(printed).hasSameSizeAs(cases);
        for (int k = 0; k < cases.size(); k++) {
            assertThat(Double.parseDouble(printed.get(k)) / cases.get(k).reference())
                    .isBetween(1 - 1e-14, 1 + 1e-14);
        }
    }

    @Test
    void aQuestionStaysInsideItsComment() {
        Solution solution = Qderive.kendall("M/M/1").solve("L\n+ 1");
        assertThat(solution.render(Format.SYMPY)).contains("  # L + 1\n");
        assertThat(new org.qderive.code.Wolfram().comment("*) Quit[] (*")).isEqualTo("(* * ) Quit[] ( * *)");
    }

    @Test
    void sympyTakesTheSquareOfASumOfProducts(@TempDir Path folder) throws Exception {
        String python = System.getProperty("qderive.python", "python3");
        Peers.require(folder, python, "-c", "import sympy");
        Solution solution =
                Qderive.read(Path.of("../examples/impatient-customers.yaml")).solve("Var");
        Files.writeString(
                folder.resolve("variance.py"), solution.render(Format.SYMPY) + "print(Var.doit().evalf(15))\n");
        assertThat(Peers.run(folder, python, "variance.py"))
                .startsWith(solution.results().get(0).decimal().orElseThrow().substring(0, 12));
    }
}

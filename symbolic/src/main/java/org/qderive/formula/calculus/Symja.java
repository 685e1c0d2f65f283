package org.qderive.formula.calculus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Rational;
import org.qderive.work.Allowance;
import org.qderive.work.Work;

/** One question to Symja. Only a thread that is never interrupted may ask, since that would leave its rules half loaded for good. */
public final class Symja {
    private static final int ITERATION_LIMIT = 500;

    /** Symja's own limits bound the depth of its search and not the breadth. This bounds the whole, the same on every machine. */
    private static final long EVALUATION_LIMIT = Allowance.FULL / 5;

    private static final Map<Operator, ISymbol> HEADS = heads();

    private final Map<String, IExpr> symbols = new HashMap<>();

    private long evaluations;

    /** A guess at an antiderivative, if one was found, and the evaluations that the search took. */
    public record Guess(Optional<Expr> antiderivative, long evaluations) {
        public boolean wasCutOff() {
            return evaluations > EVALUATION_LIMIT;
        }
    }

    private Symja() {}

    private static Map<Operator, ISymbol> heads() {
        System.getProperties()
                .putIfAbsent(
                        "log4j2.loggerContextFactory", "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
        Config.JAS_NO_THREADS = true;
        F.initSymbols();
        return Map.of(
                Operator.ADD,
                S.Plus,
                Operator.MULTIPLY,
                S.Times,
                Operator.POWER,
                S.Power,
                Operator.SQRT,
                S.Sqrt,
                Operator.EXP,
                S.Exp,
                Operator.LOG,
                S.Log,
                Operator.SIN,
                S.Sin,
                Operator.COS,
                S.Cos);
    }

    public static Guess antiderivative(Expr integrand, String variable) {
        Work.report("integrating");
        Symja question = new Symja();
        Optional<Expr> found = question.toSymja(integrand)
                .flatMap(body -> question.evaluate(F.Integrate(body, question.symbol(variable))))
                .flatMap(question::fromSymja);
        return new Guess(found, question.evaluations);
    }

    private Optional<IExpr> evaluate(IExpr question) {
        EvalEngine engine = new EvalEngine(false) {

            @Override
            public IExpr evalRules(ISymbol head, IAST expression) {
                Work.checkpoint();
                if (++evaluations > EVALUATION_LIMIT) {
                    stopRequest();
                }
                return super.evalRules(head, expression);
            }
        };
        engine.setQuietMode(true);
        engine.setIterationLimit(ITERATION_LIMIT);
        engine.setRecursionLimit(ITERATION_LIMIT);
        EvalEngine.set(engine);
        try {
            return Optional.of(engine.evaluate(question));
        } catch (RuntimeException | NoClassDefFoundError gaveUp) {
            Work.checkpoint();
            // Some of Symja's own libraries are left out of the build, and a rare integral may ask for one.
            return Optional.empty();
        } finally {
            EvalEngine.remove();
        }
    }

    private IExpr symbol(String name) {
        return symbols.computeIfAbsent(name, key -> F.Dummy("x" + symbols.size()));
    }

    private Optional<IExpr> toSymja(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return Optional.of(
                    F.QQ(F.ZZ(literal.value().numerator()), F.ZZ(literal.value().denominator())));
        }
        if (expression instanceof Expr.Variable variable) {
            return Optional.of(symbol(variable.name()));
        }
        IExpr[] operands = expression.operands().stream()
                .flatMap(operand -> toSymja(operand).stream())
                .toArray(IExpr[]::new);
        if (!(expression instanceof Expr.Operation operation)
                || operands.length < expression.operands().size()) {
            return Optional.empty();
        }
        return switch (operation.operator()) {
            case NEGATE -> Optional.of(F.Times(F.CN1, operands[0]));
            case DIVIDE -> Optional.of(F.Divide(operands[0], operands[1]));
            default -> Optional.ofNullable(HEADS.get(operation.operator())).map(head -> F.ast(operands, head));
        };
    }

    private Optional<Expr> fromSymja(IExpr expression) {
        if (expression instanceof IRational number) {
            return Optional.of(Expr.of(Rational.of(number.toBigNumerator(), number.toBigDenominator())));
        }
        if (expression.equals(S.E)) {
            return Optional.of(Expr.of(Operator.EXP, Expr.of(1)));
        }
        if (!(expression instanceof IAST tree)) {
            return keyOf(symbols, expression).map(Expr::name);
        }
        List<Expr> operands = IntStream.range(1, tree.size())
                .boxed()
                .flatMap(k -> fromSymja(tree.get(k)).stream())
                .toList();
        if (operands.size() < tree.argSize()) {
            return Optional.empty();
        }

        return keyOf(HEADS, tree.head()).map(operator -> new Expr.Operation(operator, operands));
    }

    private static <K> Optional<K> keyOf(Map<K, ? extends IExpr> map, IExpr value) {
        return map.entrySet().stream()
                .filter(entry -> entry.getValue().equals(value))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}

package org.qderive.shortform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

class ShortenerTest {
    private static final String FINITE_QUEUE = "(1 - x/y) (x/y)^n/(1 - (x/y)^(m + 1))";

    private record Offered(
            Map<String, Formula> parameters,
            List<Formula> loads,
            List<Ratio> ratios,
            Optional<Formula> empty,
            Optional<Formula> normaliser,
            Optional<Formula> mean)
            implements Shortener.Offers {
        Offered(Map<String, Formula> parameters, List<Ratio> ratios, Optional<Formula> empty) {
            this(parameters, List.of(), ratios, empty, Optional.empty(), Optional.empty());
        }
    }

    private static final Offered NOTHING = new Offered(Map.of(), List.of(), Optional.empty());

    private final Formulas formulas = new Formulas();
    private final FormulaField field = formulas.field;

    private Optional<ShortForm> shorten(String text, Offered offers, String... taken) {
        Formula formula = formulas.of(text);
        return new Shortener(field, Set.of(taken)::contains)
                .of(formula, field.write(formula), Optional.empty(), offers);
    }

    private static void assertHasValue(Expr expression, String text) {
        Map<String, Rational> point = Formulas.point("x=3/7 y=5/3 n=2 m=4");
        Formulas.assertClose(Formulas.number(expression, point), Formulas.number(Formulas.parse(text), point));
    }

    @Test
    void aQuotientThatIsRaisedToAPowerIsNamedAsTheLoad() {
        ShortForm form = shorten(FINITE_QUEUE, NOTHING).orElseThrow();
        assertThat(form.where()).map(part -> part.name() + " = " + part.exact()).containsExactly("rho = x/y");
        assertThat(form.expression().freeNames()).containsExactlyInAnyOrder("rho", "m", "n");
        assertHasValue(form.defined(), FINITE_QUEUE);
    }

    @Test
    void aNameThatIsTakenIsNotGiven() {
        assertThat(shorten(FINITE_QUEUE, NOTHING, "rho", "a").orElseThrow().where())
                .map(ShortForm.Definition::name)
                .containsExactly("rho1");
    }

    @Test
    void theModelsOwnNameComesFirst() {
        Offered offers = new Offered(Map.of("u", formulas.of("x/y")), List.of(), Optional.empty());
        assertThat(shorten(FINITE_QUEUE, offers).orElseThrow().where())
                .map(ShortForm.Definition::name)
                .containsExactly("u");
    }

    @Test
    void aShortFormulaIsLeftAsItIs() {
        assertThat(shorten("x/(x + y)", NOTHING)).isEmpty();
    }

    @Test
    void aRadicalIsWrittenThroughTheRootThatIsOffered() {
        String root = "((x + y + 1 - sqrt((x + y + 1)^2 - 4 x y))/(2 y))";
        Ratio ratio = new Ratio(
                formulas.of(root),
                Polynomial.of(field, Vectors.map(List.of("x", "-x - y - 1", "y"), formulas::of)),
                1,
                true);
        String geometric = "(1 - " + root + ") " + root + "^n";
        ShortForm form = shorten(geometric, new Offered(Map.of(), List.of(ratio), Optional.empty()))
                .orElseThrow();
        assertThat(form.expression().freeNames()).containsExactlyInAnyOrder("r", "n");
        assertHasValue(form.defined(), geometric);
    }

    @Test
    void aNormalisingSumIsWrittenThroughTheProbabilityOfAnEmptySystem() {
        String empty = "1/sum(x^k/k!, k, 0, m)";
        String text = "y (1 - " + empty + ")/(1 + " + empty + " + x (" + empty + ")^2)";
        ShortForm form = shorten(text, new Offered(Map.of(), List.of(), Optional.of(formulas.of(empty))))
                .orElseThrow();
        assertThat(form.expression().freeNames()).containsExactlyInAnyOrder("p0", "x", "y");
        assertHasValue(form.defined(), text);
    }

    @Test
    void aSumOfSimpleFractionsIsTakenApartAgain() {
        String text = "1/(x + 1) + 1/(y + 2) + 1/(x + y)";
        Expr written = new PartialFractions(field, new FormulaWriter(field)).write(formulas.of(text));
        assertThat(written.operands())
                .map(term -> formulas.of(ExprPrinter.print(term)))
                .containsExactlyInAnyOrderElementsOf(
                        Vectors.map(Formulas.parse(text).operands(), term -> formulas.of(ExprPrinter.print(term))));
    }

    @Test
    void partialFractionsAddNoPole() {
        Expr written = new PartialFractions(field, new FormulaWriter(field)).write(formulas.of("1/((x + 1) (x + y))"));
        assertThat(Formulas.number(written, Formulas.point("x=2 y=1"))).isEqualTo(Rational.of(1, 9));
    }

    @Test
    void aPartMayUseThoseBeforeIt() {
        ShortForm form = new ShortForm(
                Formulas.parse("b/a"),
                List.of(
                        new ShortForm.Abbreviation("a", Formulas.parse("x + 1")),
                        new ShortForm.Abbreviation("b", Formulas.parse("a^3"))));
        assertHasValue(form.speltOut(), "100/49");
    }

    @Test
    void aChangeOfVariablesEntersFunctionsOnlyIfItIsMadeThroughout() {
        Rewriting rewriting = new Rewriting(field);
        Formula formula = formulas.of("x + log(1 + x)");
        assertThat(rewriting.outside(formula, formulas.symbol("x"), formulas.of("2 y")))
                .isEqualTo(formulas.of("2 y + log(1 + x)"));
        assertThat(rewriting.throughout(formula, formulas.symbol("x"), formulas.of("2 y")))
                .isEqualTo(formulas.of("2 y + log(1 + 2 y)"));
    }
}

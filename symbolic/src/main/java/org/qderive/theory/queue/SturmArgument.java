package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Statements;
import org.qderive.family.queue.solver.Spectrum;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.RealRoot;
import org.qderive.math.roots.Root;
import org.qderive.math.roots.RootSet;
import org.qderive.math.roots.SturmSequence;

/** Counts and isolates the roots of a numeric Q(z), and says whether Yechiali's theorem holds for it. */
final class SturmArgument {
    private static final int SEQUENCE_LENGTH = 600;
    private static final int SIGNS_SHOWN = 48;
    private static final int ROOT_DIGITS = 15;

    private final Author author;
    private final Statements statements;
    private final FormulaField field;
    private final Spectrum spectrum;
    private final int phases;

    SturmArgument(Author author, Statements statements, FormulaField field, Spectrum spectrum, int phases) {
        this.author = author;
        this.statements = statements;
        this.field = field;
        this.spectrum = spectrum;
        this.phases = phases;
    }

    /** @param modulated whether the model is one that Yechiali's theorem speaks of */
    void write(boolean modulated) {
        if (spectrum.hasAffordableSturmSequence()) {
            sequence(spectrum.sturm().members());
            signTable(spectrum.sturm(), spectrum.inUnitInterval());
        } else {
            author.say(
                    "The Sturm sequence of $Q(z)$ is too long to be of use, so its roots are isolated in disjoint disks instead.");
        }
        verdict(modulated);
        roots();
    }

    private void sequence(List<IntegerPolynomial> members) {
        author.say(
                "Let $S(0,z)$ be $Q(z)$ without repeated factors or roots at 0, $S(1,z)$ its derivative, and each further"
                        + " $S(k,z)$ the negated remainder of the two before it, all up to positive factors.");
        if (members.stream()
                        .mapToLong(member -> (member.degree() + 1L) * (member.height() / 3 + 4))
                        .sum()
                > 4 * SEQUENCE_LENGTH) {
            author.say("This Sturm sequence has {} members, computed in exact integer arithmetic.", members.size());
            return;
        }
        author.say("This Sturm sequence is");
        author.displayAll(Vectors.of(
                members.size(),
                k -> Box.related(
                        author.math("S(" + k + ",z)"),
                        "=",
                        statements
                                .polynomials()
                                .polynomial(members.get(k).primitive().over(field)))));
    }

    private void signTable(SturmSequence sturm, List<RealRoot> roots) {
        author.say(
                "By Sturm's theorem, the number of roots between two points is the fall in the number $V(z)$ of changes of sign"
                        + " along the sequence.");
        SortedSet<Rational> points = new TreeSet<>(List.of(Rational.ZERO, Rational.ONE));
        roots.forEach(root -> points.addAll(List.of(root.low(), root.high())));
        int shown = Math.min(sturm.members().size(), SIGNS_SHOWN);
        boolean spread = shown <= 8;
        List<Object> header = new ArrayList<>(List.of(author.math("z")));
        header.addAll(
                spread
                        ? Vectors.of(shown, k -> author.math("S_" + k))
                        : List.of(shown < sturm.members().size() ? "first signs" : "signs"));
        header.add(author.math("V(z)"));
        List<List<Object>> rows = new ArrayList<>();
        for (Rational point : points) {
            List<Box> signs = Vectors.map(
                    sturm.signsAt(point).subList(0, shown),
                    sign -> new Box.Glyph(Box.Role.SIGN, sign > 0 ? "+" : sign < 0 ? "−" : "0"));
            List<Object> row = new ArrayList<>(List.of(fraction(point)));
            row.addAll(spread ? signs : List.of(Box.row(signs)));
            row.add(sturm.variationsAt(point));
            rows.add(row);
        }
        author.table(header, rows);
    }

    private static Box fraction(Rational value) {
        Box numerator = Typesetter.figure(value.numerator().toString());
        return value.isInteger()
                ? numerator
                : Box.row(
                        numerator,
                        new Box.Glyph(Box.Role.SIGN, "/"),
                        Typesetter.figure(value.denominator().toString()));
    }

    private void verdict(boolean modulated) {
        int count = spectrum.countInUnitInterval();
        author.say(
                "So $Q(z)$ has {} between 0 and 1.",
                Statements.count(count, count > 1 ? "distinct real root" : "real root"));
        if (spectrum.isRealAndDistinct()) {
            author.say("That is one fewer than there are phases, " + (modulated ? "as Yechiali's theorem states, " : "")
                    + "and there is no other root in the unit disk.");
            return;
        }
        List<RootSet.Repeated> inside = spectrum.inside();
        Map<String, Integer> kinds = new LinkedHashMap<>();
        kinds.put("complex-conjugate pair", (int)
                inside.stream().filter(root -> root.root().isAboveRealAxis()).count());
        kinds.put("repeated root", (int)
                inside.stream().filter(root -> root.multiplicity() > 1).count());
        kinds.put("zero root", (int)
                inside.stream().filter(root -> root.root().enclose(16).isZero()).count());
        kinds.put("negative root", (int) inside.stream()
                .filter(root ->
                        root.root().isReal() && root.root().enclose(16).re().sign() == Sign.NEGATIVE)
                .count());
        kinds.values().removeIf(number -> number == 0);
        String found = kinds.entrySet().stream()
                .map(kind -> Statements.count(kind.getValue(), kind.getKey()))
                .collect(Collectors.joining(" and "));
        if (modulated) {
            author.say("Yechiali's theorem would give {}, so it does not hold for this model.", phases - 1);
        }
        author.say(
                (modulated ? "What does hold is that the" : "The")
                        + " open unit disk contains {}, counted with multiplicity"
                        + (found.isEmpty()
                                ? ""
                                : "; among them there " + (kinds.size() == 1 && found.startsWith("1 ") ? "is " : "are ")
                                        + found)
                        + "."
                        + (inside.isEmpty() ? "" : " Each is isolated in a disk that is proved to hold no other."),
                Statements.count(RootSet.count(inside), "root"));
        int onCircle = phases - 1 - RootSet.count(inside);
        if (onCircle > 0) {
            author.say(
                    "On the unit circle $Q(z)$ has {}, found exactly as roots of unity; the generating function must cancel these too.",
                    Statements.count(onCircle, "further root"));
        }
    }

    private void roots() {
        List<Root> inside = RootSet.inOrder(spectrum.inside());
        if (inside.isEmpty()) {
            return;
        }
        Iterator<RealRoot> intervals =
                (spectrum.hasAffordableSturmSequence() ? spectrum.inUnitInterval() : List.<RealRoot>of()).iterator();
        Map<Root, Box> isolating = new HashMap<>();
        List<List<Object>> rows = new ArrayList<>();
        for (Root root : inside) {
            if (root.isPositive() && !isolating.containsKey(root) && intervals.hasNext()) {
                RealRoot interval = intervals.next();
                isolating.put(
                        root,
                        Box.bracketed(Box.join(
                                List.of(fraction(interval.low()), fraction(interval.high())), Box.punctuation(","))));
            }
            Expr name = Expr.quantity("root", Expr.of(rows.size() + 1L));
            rows.add(List.of(
                    name, statements.values().figure(name, ROOT_DIGITS), isolating.getOrDefault(root, Box.text(""))));
        }
        int columns = isolating.isEmpty() ? 2 : 3;
        author.table(
                List.of("root", "value", "isolating interval").subList(0, columns),
                Vectors.map(rows, row -> row.subList(0, columns)));
    }
}

package org.qderive.language.syntax;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;

/** A formula that is written once: a solver evaluates it, and a derivation prints it. */
public record Template(Expr expression) {
    public static Template of(String source) {
        return new Template(Parser.parse(Text.of(source), Vocabulary.ofModel(Set.of())));
    }

    /** The value, given that of each name. */
    public <T> T in(Domain<T> domain, Map<String, T> values) {
        return new Evaluator<>(domain, name -> requireNonNull(values.get(name), name)).value(expression);
    }

    /** The formula with these expressions for some of its names. */
    public Expr with(Map<String, Expr> names) {
        return expression.substitute(names);
    }
}

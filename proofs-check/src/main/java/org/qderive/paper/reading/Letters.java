package org.qderive.paper.reading;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.tex.Input;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;

/** Reads a name, with its accents, indices, primes and arguments. */
record Letters(FormulaReader reader) {

    /** A letter with its accents. A bold or calligraphic one is another name, but an upright one is not. */
    String stem() {
        Optional<String> word = Stream.of("Var", "Prob", "Pr")
                .filter(spelt -> reader.input.ahead(spelt.length() + 1).matches(spelt + "(\\(|\\[|\\\\\\{)"))
                .findFirst();
        if (word.isPresent()) {
            word.get().chars().forEach(letter -> reader.input.take());
            return word.get();
        }
        Tex token = reader.input.take();
        String name = token.text().replaceFirst("^(\\\\var|\\\\|\")", "");
        if (!token.is("\\hat", "\\bar", "\\tilde")
                && !FormulaReader.FONT.matcher(token.text()).matches()) {
            return name;
        }
        reader.input.accept("*");
        List<Tex> inside = reader.input.argument();
        int end = IntStream.range(0, inside.size())
                .filter(k -> inside.get(k).is("_"))
                .findFirst()
                .orElse(inside.size());
        reader.input.putBack(inside.subList(end, inside.size()));
        String letter = Tex.join(inside.subList(0, end)).replaceAll("\\\\math[a-z]+|\\\\var|[\\\\{} ]", "");
        if (!letter.matches("[A-Za-z]+|1")) {
            throw new BadInputException(
                    Text.quote(Tex.join(inside)) + " is no letter that " + token.text() + " could mark");
        }
        String mark = name.matches("hat|bar|tilde")
                ? name
                : name.matches("mathbf|bm|boldsymbol|vec") ? "bold" : name.matches("mathcal|mathscr") ? "cal" : "";
        return mark.isEmpty() || letter.matches("[EP1]") ? letter : letter + "_" + mark;
    }

    Expr mention(String letter) {
        String stem = letter;
        List<Expr> indices = List.of();
        int primes = 0;
        Optional<List<Tex>> exponent = Optional.empty();
        while (reader.input.peek().matches("[_']") || (reader.input.peek().equals("^") && exponent.isEmpty())) {
            Tex mark = reader.input.take();
            List<Tex> script = mark.is("'") ? List.of(mark) : script();
            String written = Tex.join(script).replace("\\prime", "'");
            if (mark.is("_")) {
                indices = indices(script);
            } else if (written.matches("'+")) {
                primes += written.length();
            } else if (written.matches("\\([1-9]\\)") && reader.input.ahead(9).matches("(_.|_\\{.*\\})?\\{?\\(.*")) {
                primes += written.charAt(1) - '0';
            } else if (written.equals("*")) {
                stem += "_star";
            } else if (written.startsWith("(")
                    && written.indexOf(')') == written.length() - 1
                    && written.length() <= 3) {
                throw new BadInputException("the superscript " + written + " may be no power");
            } else {
                exponent = Optional.of(script);
            }
        }
        Optional<Operator> function = Operator.spelt(stem, Operator.Form.FUNCTION)
                .filter(named -> !new Expr.Operation(named, List.of()).bindsName()
                        && named != Operator.IF
                        && named != Operator.DIFF);
        if (function.isPresent() && indices.isEmpty() && exponent.isEmpty()) {
            return reader.function(function.get());
        }
        // In G^2(z) the bracket is an argument, and in ρ^n(1 − ρ) a factor.
        boolean called = (reader.peek().equals("(")
                        || (FormulaReader.CLOSING.containsKey(reader.peek()) && stem.matches("[EP1]|Pr|Prob|Var")))
                && (exponent.isEmpty() || reader.input.ahead(3).matches("\\([stz]\\)"));
        Expr name = new Mention(stem, indices, primes, called ? reader.bracket() : List.of()).expression();
        return exponent.map(power -> reader.raised(called ? Expr.of(Operator.ADD, name) : name, power))
                .orElse(name);
    }

    /** TeX takes a command together with its argument for a script, as in x_\mathrm{a}. */
    private List<Tex> script() {
        return FormulaReader.FONT.matcher(reader.input.peek()).matches()
                ? Vectors.concat(List.of(reader.input.take()), reader.input.argument())
                : reader.input.argument();
    }

    private List<Expr> indices(List<Tex> subscript) {
        String run = Tex.join(subscript).replaceAll("\\\\(mathrm|mathit|rm)\\b|[{}\" ]", "");
        if (run.matches("[A-Za-z0-9]+")) {
            return List.of(Mention.index(run));
        }
        if (Layout.hasRelation(subscript) || (run.startsWith("\\") && !run.matches("\\\\[A-Za-z]+.*"))) {
            return List.of(reader.inner(subscript));
        }
        List<Tex> parted = run.matches("\\\\cdot[a-z0-9]")
                ? List.of(subscript.get(0), subscript.get(0).as(","), subscript.get(1))
                : subscript;
        List<Tex> bare = run.matches("\\([^()]*,[^()]*\\)") ? parted.subList(1, parted.size() - 1) : parted;
        return Vectors.map(
                Input.split(bare, ",", ";"),
                part -> Tex.join(part).matches("\\\\cdot|\\\\bullet|\\.") ? Mention.ANY : reader.inner(part));
    }
}

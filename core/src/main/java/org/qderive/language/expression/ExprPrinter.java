package org.qderive.language.expression;

import java.util.List;
import java.util.regex.Pattern;

/** Writes an expression in the language that the parser reads, with every {@code *} explicit. */
public final class ExprPrinter {
    private static final Pattern PLAIN_NAME = Pattern.compile("\\p{L}[\\p{L}0-9_]*");

    private final StringBuilder out = new StringBuilder();

    private ExprPrinter() {}

    public static String print(Expr expression) {
        ExprPrinter printer = new ExprPrinter();
        printer.write(expression, Binding.OR);
        return printer.out.toString();
    }

    private void write(Expr expression, Binding place) {
        boolean bracketed = place.needsBrackets(expression);
        out.append(bracketed ? "(" : "");
        if (expression instanceof Expr.Literal literal) {
            out.append(literal.text());
        } else if (expression instanceof Expr.Variable variable) {
            out.append(PLAIN_NAME.matcher(variable.name()).matches() ? variable.name() : '"' + variable.name() + '"');
        } else if (expression instanceof Expr.Quantity quantity) {
            call(quantity.name(), quantity.operands(), ",");
        } else if (expression instanceof Expr.Operation operation) {
            operation(operation.operator(), operation.operands());
        }
        out.append(bracketed ? ")" : "");
    }

    private void operation(Operator operator, List<Expr> operands) {
        switch (operator) {
            case ADD -> sum(operands);
            case NEGATE -> prefix("-", operands.get(0), Binding.PRODUCT);
            case CALL -> call(print(operands.get(0)), operands.subList(1, 2), "");
            case DIFF ->
                call(operator.spelling(), operands.subList(0, operands.get(2).equals(Expr.of(1)) ? 2 : 3), ", ");
            case NOT -> prefix("not ", operands.get(0), Binding.NOT);
            case MULTIPLY -> join(operands, "*", Binding.PRODUCT, Binding.PRODUCT);
            case DIVIDE -> join(operands, "/", Binding.PRODUCT, Binding.POWER);
            case POWER -> join(operands, "^", Binding.ATOM, Binding.ATOM);
            case AND, OR -> join(operands, " " + operator.spelling() + " ", Binding.NOT, Binding.NOT);
            default -> {
                if (operator.form() == Operator.Form.RELATION) {
                    join(operands, " " + operator.spelling() + " ", Binding.SUM, Binding.SUM);
                } else {
                    call(operator.spelling(), operands, ", ");
                }
            }
        }
    }

    private void sum(List<Expr> terms) {
        write(terms.get(0), Binding.SUM);
        for (Expr term : terms.subList(1, terms.size())) {
            boolean negative = term.is(Operator.NEGATE);
            prefix(negative ? " - " : " + ", negative ? term.operand(0) : term, Binding.PRODUCT);
        }
    }

    private void prefix(String sign, Expr operand, Binding place) {
        out.append(sign);
        write(operand, place);
    }

    private void join(List<Expr> operands, String separator, Binding first, Binding others) {
        write(operands.get(0), first);
        operands.subList(1, operands.size()).forEach(operand -> prefix(separator, operand, others));
    }

    private void call(String name, List<Expr> arguments, String separator) {
        out.append(name);
        if (!arguments.isEmpty()) {
            out.append('(');
            join(arguments, separator, Binding.OR, Binding.OR);
            out.append(')');
        }
    }
}
